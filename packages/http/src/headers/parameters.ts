import { isToken } from "./syntax.js";

/** A lower-case name, and its value if it has one. */
export type Parameter = [name: string, value: string | undefined];

// Wider than the grammar, since senders put blanks round "=" and leave values such as `boundary=--=_1` unquoted.
const PARAMETER = /[ \t]*;[ \t]*(?:([\w!#$%&'*+.^`|~-]+)[ \t]*(?:=[ \t]*(?:"((?:[^"\\]|\\.)*)"|([^ \t;,"]*)))?)?/y;

/** Reads `; name=value` pairs from `start` for as long as there are any, and tells where they end. */
export function readParameters(text: string, start: number): { parameters: Parameter[]; end: number } {
  const parameters: Parameter[] = [];
  let end = start;
  PARAMETER.lastIndex = start;
  for (let match = PARAMETER.exec(text); match; match = PARAMETER.exec(text)) {
    end = PARAMETER.lastIndex;
    if (match[1]) parameters.push([match[1].toLowerCase(), match[2]?.replace(/\\(.)/g, "$1") ?? match[3]]);
  }
  return { parameters, end };
}

export function quotedString(value: string): string {
  return `"${value.replace(/["\\]/g, "\\$&")}"`;
}

export function tokenOrQuotedString(value: string): string {
  return isToken(value) ? value : quotedString(value);
}
