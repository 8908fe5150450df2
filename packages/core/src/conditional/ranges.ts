import { Blob } from "node:buffer";
import { randomUUID } from "node:crypto";
import {
  type ByteRange,
  EntityTag,
  ifRangeHolds,
  parseEntityTagList,
  parseHttpDate,
  selectRanges,
} from "guernsey/internal/http";
import { Exchange } from "../exchange/exchange.js";
import { OutgoingResponse } from "../exchange/outgoing.js";
import { refusal } from "../response/refusal.js";

type Seekable = Uint8Array | Blob;

/** Answers a Range header, if there is one that applies, and gives the body to send. */
export function applyRanges(exchange: Exchange, outgoing: OutgoingResponse, body: Seekable): Seekable {
  const { fields } = outgoing;
  fields["accept-ranges"] ??= "bytes";
  const header = exchange.header("range");
  if (!header || exchange.method !== "GET" || fields["accept-ranges"] !== "bytes" || !isUnchanged(exchange, outgoing)) {
    return body;
  }
  const size = body instanceof Blob ? body.size : body.byteLength;
  const { ranges: limit } = exchange.settings.limits;
  const ranges = selectRanges(header, size, limit);
  if (ranges === "ignore") return body;
  const headers = { "content-range": `bytes */${size}` };
  if (ranges === "too-many") {
    throw refusal("too-many-ranges", `A request may ask for ${limit} ranges at most (limits.ranges).`, { headers });
  }
  if (ranges === "unsatisfiable") {
    throw refusal("range-not-satisfiable", `No range that was asked for lies within the ${size} bytes.`, { headers });
  }
  const slice = ({ start, end }: ByteRange): Seekable =>
    body instanceof Blob ? body.slice(start, end + 1) : body.subarray(start, end + 1);
  const contentRange = ({ start, end }: ByteRange): string => `bytes ${start}-${end}/${size}`;
  const [first, second] = ranges as [ByteRange, ByteRange?];
  // Content-Encoding would be taken to describe the multipart wrapper, so an encoded body goes whole.
  if (second && fields["content-encoding"]) return body;
  outgoing.status = 206;
  if (!second) {
    fields["content-range"] = contentRange(first);
    return slice(first);
  }
  const boundary = randomUUID();
  const partHead = `--${boundary}\r\nContent-Type: ${fields["content-type"]}\r\nContent-Range: `;
  fields["content-type"] = `multipart/byteranges; boundary=${boundary}`;
  const parts = ranges.flatMap((range) => [`${partHead}${contentRange(range)}\r\n\r\n`, slice(range), "\r\n"]);
  return new Blob([...parts, `--${boundary}--\r\n`]);
}

function isUnchanged(exchange: Exchange, outgoing: OutgoingResponse): boolean {
  const ifRange = exchange.header("if-range");
  return ifRange === undefined || ifRangeHolds(ifRange, validatorsOf(outgoing));
}

/** The validators in a response's headers. */
export function validatorsOf({ fields }: OutgoingResponse): {
  etag: EntityTag | undefined;
  lastModified: Date | undefined;
} {
  const tags = parseEntityTagList(String(fields.etag ?? ""));
  const time = parseHttpDate(String(fields["last-modified"] ?? ""));
  return { etag: tags === "*" ? undefined : tags?.[0], lastModified: time === undefined ? undefined : new Date(time) };
}
