import { HttpSyntaxError, quoted } from "../errors.js";

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const NOT_IN_VALUE = /[^\t -~\x80-\xff]/;

/** Whether the text is an RFC 9110 token, as a method or a header's name must be. */
export function isToken(text: string): boolean {
  return typeof text === "string" && TOKEN.test(text);
}

export function isHeaderText(text: string): boolean {
  return !NOT_IN_VALUE.test(text);
}

/** Throws `HttpSyntaxError` unless the text can name a header. */
export function checkHeaderName(name: string): void {
  if (!isToken(name)) throw new HttpSyntaxError(`${quoted(String(name))} is not a valid header name`);
}

/** Throws `HttpSyntaxError` for a character that no header can carry. The value may be secret, so it is not shown. */
export function checkHeaderValue(name: string, value: string): void {
  if (isHeaderText(value)) return;
  const code = value.codePointAt(value.search(NOT_IN_VALUE)) as number;
  const character = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  throw new HttpSyntaxError(`The value of ${quoted(name)} holds ${character}, which a header cannot carry`);
}

/** Takes off spaces and tabs. `trim` would also take U+00A0, which in a header is a byte of some UTF-8 character. */
export function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (text[start] === " " || text[start] === "\t") start++;
  while (end > start && (text[end - 1] === " " || text[end - 1] === "\t")) end--;
  return text.slice(start, end);
}

/** The members of a comma-separated header, trimmed, without empty ones. A comma inside quotes does not separate. */
export function splitHeaderList(text: string): string[] {
  const members: string[] = [];
  let start = 0;
  // A quote that is never closed damages its own member only.
  let quotesClose = true;
  for (let index = 0; index <= text.length; index++) {
    if (text[index] === '"' && quotesClose) {
      const close = closingQuote(text, index);
      if (close < 0) quotesClose = false;
      else index = close;
    } else if (index === text.length || text[index] === ",") {
      const member = trimBlanks(text.slice(start, index));
      if (member) members.push(member);
      start = index + 1;
    }
  }
  return members;
}

function closingQuote(text: string, open: number): number {
  for (let index = open + 1; index < text.length; index++) {
    if (text[index] === '"') return index;
    if (text[index] === "\\") index++;
  }
  return -1;
}
