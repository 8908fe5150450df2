import { Transform } from "node:stream";

const SPACE = 0x20;
const TAB = 0x09;
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

/**
 * Drops the blanks that RFC 2046 allows after a boundary, which the splitter would take for a header, and a byte order
 * mark before the first boundary, with which it would skip the first part as a preamble.
 */
export function withoutPadding(boundary: string): Transform {
  const delimiter = Buffer.from(`\r\n--${boundary}`);
  // What has been passed on and may be the start of a delimiter. The first one needs no line break before it.
  let tail: Buffer = Buffer.from("\r\n");
  let isInPadding = false;
  let mark = BYTE_ORDER_MARK;
  return new Transform({
    transform(chunk: Buffer, _encoding, done): void {
      let marked = 0;
      while (marked < mark.length && chunk[marked] === mark[marked]) marked++;
      mark = marked === chunk.length ? mark.slice(marked) : [];
      const bytes = Buffer.concat([tail, chunk.subarray(marked)]);
      const pieces: Buffer[] = [];
      let searched = 0;
      for (let start = tail.length; start < bytes.length; ) {
        while (isInPadding && (bytes[start] === SPACE || bytes[start] === TAB)) start++;
        if (start === bytes.length) break;
        const found = bytes.indexOf(delimiter, searched);
        isInPadding = found >= 0;
        const end = isInPadding ? found + delimiter.length : bytes.length;
        pieces.push(bytes.subarray(start, end));
        start = end;
        searched = end;
      }
      tail = bytes.subarray(Math.max(0, bytes.length - delimiter.length + 1));
      done(null, pieces.length === 1 ? pieces[0] : Buffer.concat(pieces));
    },
  });
}
