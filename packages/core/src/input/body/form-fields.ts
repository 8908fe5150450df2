import { type Pairs, parseQuery } from "guernsey/internal/http";
import { decodeAs, decodeText, hasByteOrderMark } from "../../formats/charsets.js";
import { refusal } from "../../response/refusal.js";

/** The fields of a URL-encoded form, their values escaped as UTF-8 whatever the charset. */
export function parseFields(bytes: Buffer, charset: string | undefined, limit: number): Pairs {
  const isLegacy = charset !== undefined && !charset.startsWith("utf") && !hasByteOrderMark(bytes);
  const text = withoutFinalLines(isLegacy ? bytes.toString("latin1") : decodeText(bytes, charset));
  if (text.split("&", Math.min(limit + 1, 2 ** 32 - 1)).length > limit) {
    throw refusal("too-many-fields", `The form has more than ${limit} fields (limits.formFields).`);
  }
  return parseQuery(isLegacy ? recode(text, charset) : text.replace(/[\u0080-\uFFFF]+/g, encodeURIComponent));
}

/** A form read from a file ends in blank lines; a line break that belongs to a value is sent as %0A. */
function withoutFinalLines(text: string): string {
  const content = text.trimEnd();
  return content + text.slice(content.length).split(/[\r\n]/, 1)[0];
}

/** Decodes names and values whole, since only some of a character's bytes may be escaped. */
function recode(form: string, charset: string): string {
  const toUtf8 = (part: string): string => encodeURIComponent(decodeAs(unescapeBytes(part), charset));
  // A broken escape is left as it is, to be refused with the rest of the form.
  const convert = (part: string): string => (/%(?![0-9a-f]{2})/i.test(part) ? part : toUtf8(part.replaceAll("+", " ")));
  return form.replace(/([^&=]*)=?([^&]*)/g, (field, name, value) => field && `${convert(name)}=${convert(value)}`);
}

export function unescapeBytes(text: string): Buffer {
  const toByte = (escaped: string): string => String.fromCharCode(Number.parseInt(escaped.slice(1), 16));
  return Buffer.from(text.replace(/%[0-9a-f]{2}/gi, toByte), "latin1");
}

/** `curl -d` labels everything a form, and JSON would pass for one field with a very odd name. `[0].id=7` is a form. */
export function looksLikeJson(bytes: Buffer): boolean {
  return /^(?:\xEF\xBB\xBF)?\s*(?:\{|\[(?!\w*\][.[=]))/.test(bytes.toString("latin1", 0, 64));
}
