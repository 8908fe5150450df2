import { admits, type Choice, candidates, choicesOf, memberOf, type Shape, takes } from "../../schema/shape.js";
import type { Path } from "./reading.js";

/** Longer texts are not tested against their rules here: too few fit into a body for their issues to fill the heap. */
const SHORT_TEXT = 8;

export interface Excerpt {
  readonly data: unknown;
  /** Whether an issue at this path holds for the whole data too: nothing was left out at it or below it. */
  readonly isWhole: (path: Path) => boolean;
}

/**
 * The data as far as its first `mostFaults` faults, or undefined if that is all of it. A schema cannot be stopped,
 * and its issues for a megabyte of wrong rows would fill the heap.
 */
export function excerptOfWrong(data: unknown, shape: Shape, mostFaults: number): Excerpt | undefined {
  const cutter = new Cutter(mostFaults);
  const excerpt = cutter.visit(data, shape);
  const { cuts } = cutter;
  return cuts.size > 0 ? { data: excerpt, isWhole: (at) => !cuts.has(JSON.stringify(at)) } : undefined;
}

/** Counts faults, and leaves out what comes after enough of them. It copies only what it cuts, as most data is right. */
class Cutter {
  readonly cuts = new Set<string>();
  readonly #path: (string | number)[] = [];
  #faults = 0;

  constructor(private readonly mostFaults: number) {}

  visit(value: unknown, shape: Shape): unknown {
    if (takes(shape, "any")) return value;
    if (Array.isArray(value) && takes(shape, "list")) return this.#list(value, choicesOf(shape, "list"));
    if (typeof value === "object" && value !== null && takes(shape, "object"))
      return this.#object(value as Record<string, unknown>, choicesOf(shape, "object"));
    for (const one of shape) if (fits(value, one)) return value;
    this.#faults++;
    return value;
  }

  #list(items: unknown[], lists: Shape): unknown[] {
    let kept = items;
    for (let index = 0; index < items.length; index++) {
      if (this.#cutsHere()) return kept.slice(0, index);
      const item = this.#member(items[index], lists, index);
      if (item !== items[index]) kept = kept.with(index, item);
    }
    return kept;
  }

  #object(record: Record<string, unknown>, objects: Shape): object {
    const holders = objects.length === 1 ? objects : candidates(objects, (key) => record[key]);
    const { required, members, rules } = holders[0] as Choice;
    for (const key of required) if (record[key] === undefined) this.#faults++;
    let copy: Record<string, unknown> | undefined;
    for (const key in record) {
      const isDeclared = members.has(key);
      if (!isDeclared && rules.additionalProperties === false) this.#faults++;
      const member = !isDeclared && this.#cutsHere() ? undefined : this.#member(record[key], holders, key);
      if (member === record[key]) continue;
      copy ??= { ...record };
      if (member === undefined) delete copy[key];
      else copy[key] = member;
    }
    return copy ?? record;
  }

  #member(value: unknown, holders: Shape, key: string | number): unknown {
    this.#path.push(key);
    const kept = this.visit(value, memberOf(holders, key));
    this.#path.pop();
    return kept;
  }

  #cutsHere(): boolean {
    if (this.#faults < this.mostFaults) return false;
    for (let depth = this.#path.length; depth >= 0; depth--) {
      const path = JSON.stringify(this.#path.slice(0, depth));
      if (this.cuts.has(path)) break;
      this.cuts.add(path);
    }
    return true;
  }
}

function fits(value: unknown, one: Choice): boolean {
  const { kind, coerces } = one;
  if (coerces) {
    // `Number` throws for an object that has data under `valueOf` and `toString`.
    const number = typeof value === "object" && value !== null ? Number.NaN : Number(value);
    return kind !== "number" || (!Number.isNaN(number) && admits(one, number));
  }
  if (typeof value === "object") return kind === (value === null ? "null" : value instanceof Date ? "date" : "file");
  return kind === typeof value && ((typeof value === "string" && value.length > SHORT_TEXT) || admits(one, value));
}
