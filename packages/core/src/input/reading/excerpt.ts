import { MOST_ISSUES } from "../../response/validation-exception.js";
import { admits, type Choice, candidates, choicesOf, memberOf, type Shape, takes } from "../../schema/shape.js";
import type { Path } from "./reading.js";

/** Some faults that we see may be none to the schema. */
const ENOUGH_FAULTS = 2 * MOST_ISSUES;

export interface Excerpt {
  readonly data: unknown;
  /** Whether an issue at this path holds for the whole data too: nothing was left out at it or below it. */
  readonly isWhole: (path: Path) => boolean;
}

/**
 * The start of data that has more faults than could be told, or undefined for any other. A schema cannot be stopped,
 * and its issues for a megabyte of wrong rows would fill the heap.
 */
export function excerptOfWrong(data: unknown, shape: Shape): Excerpt | undefined {
  const path: (string | number)[] = [];
  const cut = new Set<string>();
  let faults = 0;
  const visit = (value: unknown, expected: Shape): unknown => {
    if (takes(expected, "any")) return value;
    const isList = Array.isArray(value);
    const all = choicesOf(expected, isList ? "list" : "object");
    if (!(isList || (value && Object.getPrototypeOf(value) === Object.prototype)) || all.length === 0) {
      if (!expected.some((one) => fits(value, one))) faults++;
      return value;
    }
    const container = value as Record<string | number, unknown>;
    const holders = isList ? all : candidates(all, (key) => container[key]);
    for (const key of holders[0]?.required ?? []) if (container[key] === undefined) faults++;
    const kept: [string | number, unknown][] = [];
    for (const key of isList ? value.keys() : Object.keys(container)) {
      if (faults >= ENOUGH_FAULTS && !holders.some(({ members }) => members.has(key))) {
        for (let depth = 0; depth <= path.length; depth++) cut.add(JSON.stringify(path.slice(0, depth)));
        if (isList) break;
        continue;
      }
      path.push(key);
      if (holders[0]?.rules.additionalProperties === false && !holders[0].members.has(key)) faults++;
      kept.push([key, visit(container[key], memberOf(holders, key))]);
      path.pop();
    }
    if (cut.size === 0) return value;
    return isList ? kept.map(([, item]) => item) : Object.fromEntries(kept);
  };
  const excerpt = visit(data, shape);
  return cut.size > 0 ? { data: excerpt, isWhole: (at) => !cut.has(JSON.stringify(at)) } : undefined;
}

function fits(value: unknown, one: Choice): boolean {
  const { kind, coerces } = one;
  if (coerces) return kind !== "number" || (!Number.isNaN(Number(value)) && admits(one, Number(value)));
  if (value === null || typeof value !== "object")
    return kind === (value === null ? "null" : typeof value) && admits(one, value);
  return kind === (value instanceof Date ? "date" : "file");
}
