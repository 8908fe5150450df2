import { admits, candidates, choicesOf, holds, memberOf, type Shape, takes, UNKNOWN } from "../../schema/shape.js";
import { getOrCreate } from "../../support/collections.js";
import { LONGEST_INTEGER } from "../converters.js";
import { Reading } from "./reading.js";
import { fromText, isRounded, staysText } from "./single.js";

type Container = Record<string | number, unknown>;

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|[\d.eE+-]+/g;
const LONG_INTEGER = /^(-?\d{16,})(?:\.0+)?$/;
const SIXTEEN_DIGITS = /\d{16}/;

/** Which texts need a second walk for a shape. */
type Reviving = "all" | "with long digits" | "none";

const revivings = new WeakMap<Shape, Reviving>();

function revivingOf(shape: Shape): Reviving {
  if (holds(shape, ({ kind }) => kind === "date" || kind === "bigint")) return "all";
  return holds(shape, ({ kind, coerces }) => kind === "number" && coerces) ? "with long digits" : "none";
}

/** Parses JSON, with dates and bigints where the shape has them. No integer is rounded. */
export function readJson(text: string, shape: Shape, reading: Reading): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    throw reading.refusal(`is not valid JSON: ${(cause as Error).message}`, cause);
  }
  reading.size += text.length;
  if (inspect(value, reading.path.length + 1, reading))
    return revive(value, JSON.parse(text.replace(STRING_OR_NUMBER, quoteIfLong)), shape, reading);
  const reviving = getOrCreate(revivings, shape, revivingOf);
  const isNeeded = reviving === "all" || (reviving === "with long digits" && SIXTEEN_DIGITS.test(text));
  return isNeeded ? revive(value, value, shape, reading) : value;
}

/** Refuses what is too deep or names a prototype. Tells whether some number is too large to be sure of. */
function inspect(value: unknown, depth: number, reading: Reading): boolean {
  if (typeof value === "number") return Math.abs(value) > Number.MAX_SAFE_INTEGER;
  if (typeof value !== "object" || value === null) return false;
  if (depth > reading.limits.nesting) throw reading.tooDeep();
  let isUnsure = false;
  if (Array.isArray(value)) {
    for (const item of value) if (inspect(item, depth + 1, reading)) isUnsure = true;
    return isUnsure;
  }
  for (const key in value) {
    const member = (value as Container)[key];
    reading.checkMember(key, member);
    if (inspect(member, depth + 1, reading)) isUnsure = true;
  }
  return isUnsure;
}

function quoteIfLong(token: string): string {
  const digits = LONG_INTEGER.exec(token)?.[1];
  return digits ? `"${digits}"` : token;
}

/** `twin` is the same value with its long integers as text, since `JSON.parse` on Node 20 keeps no source. */
function revive(value: unknown, twin: unknown, shape: Shape, reading: Reading): unknown {
  if (typeof value === "number") return reviveNumber(value, twin, shape, reading);
  if (typeof value === "string") return reviveString(value, shape, reading);
  if (typeof value !== "object" || value === null) return value;
  const container = value as Container;
  const holders = Array.isArray(value)
    ? choicesOf(shape, "list")
    : candidates(choicesOf(shape, "object"), (key) => container[key]);
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const member = takes(shape, "any") ? shape : memberOf(holders, key);
    container[key] = reading.at(key, () => revive(container[key], (twin as Container)[key], member, reading));
  }
  return value;
}

function reviveString(value: string, shape: Shape, reading: Reading): unknown {
  if (staysText(value, shape, reading) || !(takes(shape, "date") || takes(shape, "bigint"))) return value;
  const notInJson = shape.filter(({ kind }) => kind !== "number" && kind !== "boolean" && kind !== "null");
  return fromText(value, notInJson, reading);
}

function reviveNumber(value: number, digits: unknown, shape: Shape, reading: Reading): unknown {
  if (Number.isSafeInteger(value)) {
    const isTaken = shape.some((one) => one.kind === "any" || (one.kind === "number" && admits(one, value)));
    return !isTaken && shape.some(({ kind, coerces }) => kind === "bigint" && !coerces) ? BigInt(value) : value;
  }
  if (typeof digits !== "string") return value;
  if (digits.length > LONGEST_INTEGER) throw reading.refusal(`has an integer of more than ${LONGEST_INTEGER} digits.`);
  if (takes(shape, "bigint")) return BigInt(digits);
  if (!isRounded(digits)) return value;
  // The schema will drop it, refuse it or take it as it is.
  if (shape === UNKNOWN) return BigInt(digits);
  throw reading.refusal("has an integer that is too large to be held exactly, and must be sent as a string.");
}
