import { type Conditions, type CurrentValidators, parseHttpDate } from "guernsey/internal/http";
import { Exchange } from "../exchange/exchange.js";
import { isRead } from "../model/verbs.js";

const NO_CONDITIONS: Conditions = {
  ifMatch: undefined,
  ifNoneMatch: undefined,
  ifModifiedSince: undefined,
  ifUnmodifiedSince: undefined,
};

/** The request's conditions. On a write, the tag of any representation stands for the resource's plain tag. */
export function conditionsOf(exchange: Exchange): Conditions {
  const { headers, method } = exchange;
  // RFC 9110 13.2.1: a method that selects no representation ignores its conditions.
  if (exchange.isProbing || method === "OPTIONS" || method === "TRACE") return NO_CONDITIONS;
  const suffixes = isRead(method) ? undefined : exchange.conditionalRules?.suffixPattern;
  return {
    ifMatch: tagsIn(headers["if-match"], suffixes),
    ifNoneMatch: tagsIn(headers["if-none-match"], suffixes),
    ifModifiedSince: headers["if-modified-since"] && singleDate(exchange, "if-modified-since"),
    ifUnmodifiedSince: headers["if-unmodified-since"] && singleDate(exchange, "if-unmodified-since"),
  } as Conditions;
}

function tagsIn(header: string | string[] | undefined, suffixes: RegExp | undefined): string | undefined {
  if (header === undefined) return undefined;
  const tags = String(header);
  return suffixes && tags.includes("~") ? tags.replace(suffixes, '"') : tags;
}

/** RFC 9110 ignores a date condition that is sent twice, but Node shows only its first line. */
function singleDate(exchange: Exchange, name: string): string | undefined {
  return headerLines(exchange.transport.rawHeaders, name).length > 1 ? undefined : exchange.header(name);
}

export function headerLines(rawHeaders: readonly string[], name: string): string[] {
  const lines: string[] = [];
  for (let index = 0; index < rawHeaders.length; index += 2) {
    const candidate = rawHeaders[index] as string;
    if (candidate.length === name.length && candidate.toLowerCase() === name)
      lines.push(rawHeaders[index + 1] as string);
  }
  return lines;
}

export function hasCondition(exchange: Exchange): boolean {
  return canEvaluate(exchange.method, conditionsOf(exchange));
}

/** Whether any condition could fail, given the resource's validators where they are known. */
export function canEvaluate(method: string, conditions: Conditions, current?: CurrentValidators | null): boolean {
  if (conditions.ifMatch !== undefined || /[^\s,]/.test(conditions.ifNoneMatch ?? "")) return true;
  if (current !== undefined && !current?.lastModified) return false;
  return isDate(conditions.ifUnmodifiedSince) || (isRead(method) && isDate(conditions.ifModifiedSince));
}

function isDate(text: string | undefined): boolean {
  return text !== undefined && parseHttpDate(text) !== undefined;
}
