import { readParameters } from "../headers/parameters.js";
import { isToken, splitHeaderList, trimBlanks } from "../headers/syntax.js";

export interface Weighted {
  value: string;
  q: number;
}

// Wider than the grammar: old Java sends `q=.2`.
const DECIMAL = /^(?:\d+(?:\.\d*)?|\.\d+)$/;

/** A `q` or `qs` value: 1 if there is none, undefined if it is not a number from 0 to 1. */
export function parseWeight(text: string | undefined): number | undefined {
  if (text === undefined) return 1;
  return DECIMAL.test(text) && Number(text) <= 1 ? Number(text) : undefined;
}

/** Accept-Language or Accept-Encoding in lower case, the most wanted first. A damaged entry is skipped. */
export function parseWeightedList(header: string | undefined): { value: string; q: number }[] {
  const entries: Weighted[] = [];
  for (const member of splitHeaderList(header ?? "")) {
    const head = member.split(";", 1)[0] as string;
    const value = trimBlanks(head);
    const { parameters, end } = readParameters(member, head.length);
    const weight = parameters.find(([name]) => name === "q");
    const q = parseWeight(weight && (weight[1] ?? ""));
    if (isToken(value) && end === member.length && q !== undefined) entries.push({ value: value.toLowerCase(), q });
  }
  return entries.sort((a, b) => b.q - a.q);
}
