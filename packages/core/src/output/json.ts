import type { Shape } from "../schema/shape.js";
import { getOrCreate } from "../support/collections.js";
import { isStackOverflow, PathError, under } from "../support/path-error.js";
import { isRawJson } from "../support/raw-json.js";
import { dataOf, hidesItsContent } from "./data.js";
import { compileStringify, type Stringify } from "./declared/json-writer.js";

const compiled = new WeakMap<Shape, Stringify>();
/** Thrown out of a compiled writer, to have `write` start again from the top. */
const UNUSUAL = Symbol();

/**
 * `JSON.stringify` without its silent losses. Throws a `PathError` for what JSON cannot hold. The shape that the value
 * is likely to have only makes it faster.
 */
export function writeJson(value: unknown, shape?: Shape): string | undefined {
  try {
    if (shape) return getOrCreate(compiled, shape, compile)(value);
    if (isOrdinary(value)) return JSON.stringify(value);
  } catch (error) {
    if (error !== UNUSUAL && !isStackOverflow(error)) throw error;
  }
  return write(value, "");
}

function compile(shape: Shape): Stringify {
  return compileStringify(shape, (value) => {
    if (isOrdinary(value)) return JSON.stringify(value);
    throw UNUSUAL;
  });
}

/** Whether `JSON.stringify`, which is several times faster than `write`, would give the same. */
function isOrdinary(value: unknown): boolean {
  if (typeof value !== "object")
    return typeof value === "number" ? Number.isFinite(value) : typeof value === "string" || isSafeOther(value);
  if (value === null) return true;
  if (typeof (value as Date).toJSON === "function")
    return (value as Date).toJSON === Date.prototype.toJSON && !Number.isNaN((value as Date).getTime());
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) if (!isOrdinary(value[index])) return false;
    return true;
  }
  if (value.constructor !== Object && !isOrdinaryInstance(value)) return false;
  let isEmpty = true;
  for (const key in value) {
    const member = (value as Record<string, unknown>)[key];
    if (typeof member !== "string" && !isOrdinary(member)) return false;
    isEmpty = false;
  }
  return !isEmpty || !hidesItsContent(value);
}

function isSafeOther(value: unknown): boolean {
  return typeof value === "boolean" || value === undefined;
}

function isOrdinaryInstance(value: object): boolean {
  return Object.prototype.toString.call(value) === "[object Object]" && !hidesItsContent(value);
}

function write(given: unknown, key: string | number): string | undefined {
  const value = dataOf(given, key);
  if (typeof value === "bigint") return String(value);
  if (typeof value === "number" && !Number.isFinite(value)) throw new PathError(String(value));
  if (typeof value !== "object" || value === null || isRawJson(value)) return JSON.stringify(value);
  const member = (name: string | number): string | undefined =>
    under(name, () => write((value as Record<string, unknown>)[name], name));
  if (Array.isArray(value)) return `[${Array.from(value, (_, index) => member(index) ?? "null").join()}]`;
  let members = "";
  for (const name of Object.keys(value)) {
    const text = member(name);
    if (text !== undefined) members += `${members && ","}${JSON.stringify(name)}:${text}`;
  }
  return `{${members}}`;
}
