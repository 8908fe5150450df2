import { HttpSyntaxError, quoted } from "../errors.js";

/** Decodes percent-escapes as UTF-8. Throws `HttpSyntaxError` for a broken escape or invalid UTF-8. */
export function percentDecode(text: string): string {
  if (!text.includes("%")) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    throw /%(?![\da-f]{2})/i.test(text)
      ? brokenEscape(text)
      : new HttpSyntaxError(`The percent-escapes in ${quoted(text)} are not valid UTF-8`);
  }
}

/** Undefined where `percentDecode` would throw. */
export function tryDecode(text: string): string | undefined {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return undefined;
  }
}

/** Decodes a name or a value of a query or a form, where `+` is a space. */
export function formDecode(encodedValue: string): string {
  return percentDecode(encodedValue.includes("+") ? encodedValue.replaceAll("+", " ") : encodedValue);
}

function brokenEscape(text: string): HttpSyntaxError {
  return new HttpSyntaxError(`${quoted(text)} has a "%" without two hex digits after it. Send a percent sign as %25`);
}
