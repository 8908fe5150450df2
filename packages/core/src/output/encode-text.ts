import { decoderFor, decodeStrictly } from "../formats/charsets.js";
import { BoundedCache } from "../support/bounded-cache.js";

type ByteTable = Map<string | undefined, number>;

const tables = new BoundedCache<ByteTable>(32);

/** Undefined if the charset is unknown, takes several bytes a character (UTF-16 aside), or cannot hold the text. */
export function encodeText(text: string, charset: string): Buffer | undefined {
  if (charset === "utf-16" || charset === "utf-16le" || charset === "utf-16be") {
    const bytes = Buffer.from(charset === "utf-16" ? `\uFEFF${text}` : text, "utf16le");
    return charset === "utf-16le" ? bytes : bytes.swap16();
  }
  const table = tables.get(charset) ?? tables.keep(charset, tableOf(charset));
  const bytes = Buffer.alloc(text.length);
  for (let index = 0; index < text.length; index++) {
    const byte = table.get(text[index]);
    if (byte === undefined) return undefined;
    bytes[index] = byte;
  }
  return bytes;
}

function tableOf(charset: string): ByteTable {
  const table: ByteTable = new Map();
  if (!decoderFor(charset)) return table;
  // Decoders read ISO 8859 labels as their Windows supersets, but a strict client would not.
  const hasGap = /8859|latin/.test(charset);
  for (let byte = 0; byte < 256; byte++) {
    if (!hasGap || byte < 0x80 || byte > 0x9f) table.set(decodeStrictly(Buffer.of(byte), charset), byte);
  }
  return table;
}
