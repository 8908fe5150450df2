import { HttpSyntaxError, quoted } from "../errors.js";
import { percentDecode } from "./decode.js";
import { encodeComponent, escapeRawBytes, NOT_IN_PATH } from "./encode.js";

const NEEDS_WORK = /[^\w.~!$&'()*+,;=:@/-]|(?:^|\/)\.\.?(?:[/;]|$)/;
const DOT_SEGMENT = /(?:^|\/)(?:\.|%2e){1,2}(?:[/;]|$)/i;

/** The literal text of a path template in the form that `normalisePath` gives, so that the two can be compared. */
export function encodePathLiteral(text: string): string {
  return text.replace(NOT_IN_PATH, encodeComponent).replace(/%[\da-f]{2}/gi, normaliseEscape);
}

/**
 * The one spelling of a request's path (RFC 3986 6.2.2). Characters from U+0080 to U+00FF are taken as raw bytes,
 * which is how Node hands them over. Throws `HttpSyntaxError` for a broken escape, invalid UTF-8 or a dot segment.
 */
export function normalisePath(rawPath: string): string {
  if (!NEEDS_WORK.test(rawPath)) return rawPath;
  const escaped = escapeRawBytes(rawPath);
  percentDecode(escaped);
  refuseDotSegments(escaped);
  return encodePathLiteral(escaped);
}

export function refuseDotSegments(path: string): void {
  if (DOT_SEGMENT.test(path)) {
    throw new HttpSyntaxError(`The path ${quoted(path)} has a "." or ".." segment, which would name another resource`);
  }
}

function normaliseEscape(sequence: string): string {
  const character = String.fromCharCode(Number.parseInt(sequence.slice(1), 16));
  return /[\w.~-]/.test(character) ? character : sequence.toUpperCase();
}
