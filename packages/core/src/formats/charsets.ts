import { isAscii, isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";
import { refusal } from "../response/refusal.js";
import { quote } from "../support/quote.js";

/** Bytes 0x80 to 0x9F of windows-1252, which Node 20 decodes as Latin-1. The five unassigned ones stay controls. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
const ASCII_LABELS = new Set(["us-ascii", "ascii", "ansi_x3.4-1968"]);

/** Decodes by the byte order mark, else the declared charset, else UTF-8. */
export function decodeText(bytes: Buffer, declared: string | undefined): string {
  const mark = byteOrderMark(bytes);
  return mark ? decodeAs(bytes.subarray(mark.length), mark.charset) : decodeAs(bytes, declared ?? "utf-8");
}

/** Nothing is ever replaced: bytes that are not valid in the charset are a 400, and an unknown charset is a 415. */
export function decodeAs(bytes: Buffer, charset: string): string {
  const text = decodeStrictly(bytes, charset);
  if (text !== undefined) return text;
  throw refusal(
    "malformed-body",
    `The body is not valid ${charset}. If it is in another charset, name that in Content-Type, as in "; charset=windows-1252".`,
  );
}

export function hasByteOrderMark(bytes: Buffer): boolean {
  return byteOrderMark(bytes) !== undefined;
}

function byteOrderMark(bytes: Buffer): { charset: string; length: number } | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return { charset: "utf-8", length: 3 };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { charset: "utf-16be", length: 2 };
  if (bytes[0] === 0 && bytes[1] === 0 && bytes[2] === 0xfe && bytes[3] === 0xff)
    return { charset: "utf-32be", length: 4 };
  if (bytes[0] !== 0xff || bytes[1] !== 0xfe) return undefined;
  return bytes[2] === 0 && bytes[3] === 0 ? { charset: "utf-32le", length: 4 } : { charset: "utf-16le", length: 2 };
}

export function decodeStrictly(bytes: Buffer, charset: string): string | undefined {
  if (charset === "utf-8") return isUtf8(bytes) ? bytes.toString() : undefined;
  if (ASCII_LABELS.has(charset)) return isAscii(bytes) ? bytes.toString("latin1") : undefined;
  // With no mark, the zero byte of a first character from ASCII shows the order.
  const decoder = decoderFor(charset === "utf-16" && bytes[1] !== 0 ? "utf-16be" : charset);
  if (!decoder) throw refusal("unsupported-charset", `The charset ${quote(charset)} is not supported. Send UTF-8.`);
  if (decoder.encoding === "windows-1252") {
    return bytes
      .toString("latin1")
      .replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80] as string);
  }
  try {
    return decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

export function decoderFor(charset: string): TextDecoder | undefined {
  try {
    return new TextDecoder(charset, { fatal: true, ignoreBOM: true });
  } catch {
    return undefined;
  }
}
