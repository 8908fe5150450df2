import { formDecode, percentDecode, tryDecode } from "./decode.js";
import { escapeRawBytes } from "./encode.js";

/** Names and values in the order sent. The names are decoded; `formDecode` decodes a value. */
export type Pairs = [name: string, encodedValue: string][];

/**
 * Splits a query (without its `?`) or a form, with raw bytes taken as `normalisePath` takes them.
 * Throws `HttpSyntaxError` if a name or a value cannot be decoded.
 */
export function parseQuery(rawText: string): Pairs {
  const pairs = splitQuery(rawText, formDecode);
  for (const [, value] of pairs) percentDecode(value);
  return pairs;
}

function decodeIfWhole(name: string): string {
  return tryDecode(name.includes("+") ? name.replaceAll("+", " ") : name) ?? name;
}

/** Like `parseQuery`, but it refuses nothing: a value is not looked at, and a broken name stays as it is. */
export function splitQuery(rawText: string, decodeName: (name: string) => string = decodeIfWhole): Pairs {
  const text = escapeRawBytes(rawText);
  const pairs: Pairs = [];
  for (let start = 0; start < text.length; ) {
    const ampersand = text.indexOf("&", start);
    const end = ampersand < 0 ? text.length : ampersand;
    if (end > start) {
      const pair = text.slice(start, end);
      const equals = pair.indexOf("=");
      const value = equals < 0 ? "" : pair.slice(equals + 1);
      pairs.push([decodeName(equals < 0 ? pair : pair.slice(0, equals)), value]);
    }
    start = end + 1;
  }
  return pairs;
}
