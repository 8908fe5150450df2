import { HttpSyntaxError, quoted } from "../errors.js";

// Each matches what its place may not hold, a percent sign that starts no escape included.
export const NOT_IN_PATH = /[^\w.~!$&'()*+,;=:@/%-]+|%(?![\da-fA-F]{2})/g;
export const NOT_IN_QUERY = /[^\w.~!$&'()*+,;=:@/?%-]+|%(?![\da-fA-F]{2})/g;
export const NOT_IN_USER_INFO = /[^\w.~!$&'()*+,;=:%-]+|%(?![\da-fA-F]{2})/g;
export const NOT_IN_HOST = /[^\w.~!$&'()*+,;=%-]+|%(?![\da-fA-F]{2})/g;
const NOT_IN_URI = /[^\w.~!$&'()*+,;=:@/?#[\]%-]+|%(?![\da-fA-F]{2})/g;

/** Encodes all but letters, digits and `-._~`, so that the text is plain data anywhere in a URI. */
export function encodeComponent(text: string): string {
  try {
    return encodeURIComponent(text).replace(/[!'()*]/g, escapeByte);
  } catch {
    throw new HttpSyntaxError(`${quoted(text)} holds half a surrogate pair, which UTF-8 cannot encode`);
  }
}

/** Node hands over the raw bytes of a request target as the characters U+0080 to U+00FF. */
export function escapeRawBytes(text: string): string {
  return /[\x80-\xff]/.test(text) ? text.replace(/[\x80-\xff]/g, escapeByte) : text;
}

function escapeByte(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
}

/** Encodes what no URI may hold, such as blanks, line breaks and non-ASCII. Keeps delimiters and valid escapes. */
export function encodeUriReference(text: string): string {
  return text.replace(NOT_IN_URI, encodeComponent);
}
