import { MediaType } from "guernsey/internal/http";
import type { ConditionalRules } from "../exchange/exchange.js";
import type { MethodModel } from "../model/types.js";

/** Under `@Validators`: the first type that GET produces has the plain tag, and each other type a suffix. */
export function representationRules(gets: readonly MethodModel[]): ConditionalRules | undefined {
  const types = gets.flatMap(({ produces }) => produces?.map(({ type }) => String(type)) ?? "*/*");
  const hasWildcard = gets.some(({ produces }) => produces?.some(({ type }) => !type.isConcrete));
  if (new Set(types).size < 2 && !hasWildcard) return undefined;
  const suffixFor = (type: MediaType | undefined): string =>
    String(type ?? "*/*") === types[0] ? "" : `~as:${String(type ?? "*/*").replace(/[^\w.+/=;-]/g, "")}`;
  return { suffixFor, suffixPattern: /~as:[\w.+/=;-]+"/g };
}
