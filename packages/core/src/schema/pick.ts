import { defineValue, getOrCreate } from "../support/collections.js";
import { PathError, under } from "../support/path-error.js";
import { isRawJson } from "../support/raw-json.js";
import { isNeeded, isOfKind, misfitOf, mismatch, resembles } from "./fit.js";
import { type Choice, isStructured, type Shape, takes } from "./shape.js";

/** Gives a copy that holds only what is declared, with each value as it was. Throws a `PathError` if it cannot tell. */
export type Picker = (value: unknown) => unknown;

const pickers = new WeakMap<Shape, Picker>();
const blanks = new WeakMap<object, object>();

export function pickerOf(shape: Shape): Picker {
  const known = pickers.get(shape);
  if (known) return known;
  // A shape may contain itself.
  pickers.set(shape, (value) => picker(value));
  const picker = takes(shape, "any") ? (value: unknown) => value : compile(shape);
  pickers.set(shape, picker);
  return picker;
}

function compile(shape: Shape): Picker {
  const structures = new Map<Choice, Picker>();
  for (const one of shape)
    if (isStructured([one])) structures.set(one, one.kind === "list" ? listPicker(one) : objectPicker(one));
  const singles = shape.filter((one) => !structures.has(one) && one.kind !== "null" && one.kind !== "absent");

  const pickAny: Picker = (value) => {
    if (value === null || value === undefined) return value;
    const ofKind = [...structures.keys()].filter((one) => isOfKind(one, value));
    if (ofKind.length > 0) return (structures.get(choose(ofKind, value)) as Picker)(value);
    // A Buffer would write itself as a list of numbers.
    if (value instanceof Buffer && takes(shape, "bytes"))
      return new Uint8Array(value.buffer, value.byteOffset, value.length);
    if (singles.some((one) => isOfKind(one, value)) || (singles.length > 0 && isSingle(value))) return value;
    throw mismatch(shape, value);
  };
  if (structures.size === 0 && singles.length > 0)
    return (value) => (typeof value === "object" ? pickAny(value) : value);
  const [[one, pick] = []] = structures;
  if (!one || !pick || structures.size > 1) return pickAny;
  if (one.kind === "list") return (value) => (Array.isArray(value) ? pick : pickAny)(value);
  return (value) => ((value as object | undefined)?.constructor === Object ? pick : pickAny)(value);
}

/** Whether a value has no fields to show: a primitive, or what is written as one, such as a decimal. */
function isSingle(value: unknown): boolean {
  const { toJSON } = value as { toJSON?: unknown };
  const written: unknown = typeof toJSON === "function" ? toJSON.call(value) : value;
  return typeof written !== "object" || isRawJson(written);
}

/** Of a union's members, the one that the value fits. Where they overlap, the one that keeps most of it. */
function choose(choices: Shape, value: unknown): Choice {
  if (choices.length === 1) return choices[0] as Choice;
  const likely = choices.filter((one) => resembles(one, value));
  if (likely.length === 1) return likely[0] as Choice;
  const fitting = likely.filter((one) => !misfitOf([one], value));
  if (fitting.length === 0) throw mismatch(choices, value);
  const sizes = fitting.map((one) => sizeOf(pickerOf(getOrCreate(alone, one, () => [one]))(value)));
  return fitting[sizes.indexOf(Math.max(...sizes))] as Choice;
}

const alone = new WeakMap<Choice, Shape>();

function sizeOf(value: unknown, depth = 0): number {
  if (typeof value !== "object" || value === null || depth > 8 || ArrayBuffer.isView(value)) return 1;
  return Object.values(value).reduce((size: number, member) => size + sizeOf(member, depth + 1), 1);
}

function listPicker({ members, rest = [] }: Choice): Picker {
  const places = [...members.values()].map(pickerOf);
  const pickRest = pickerOf(rest);
  return (value) => {
    const items = Array.isArray(value) ? value : [...(value as Set<unknown>)];
    const copy = new Array(items.length);
    let index = 0;
    try {
      for (; index < items.length; index++)
        copy[index] = (index < places.length ? (places[index] as Picker) : pickRest)(items[index]);
    } catch (error) {
      throw PathError.under(index, error);
    }
    return copy;
  };
}

function objectPicker(one: Choice): Picker {
  const pickNamed = namedPicker(one);
  if (!one.rest) return pickNamed;
  return (value) => {
    const copy = pickNamed(value) as object;
    for (const [key, member] of Object.entries(value as object)) {
      // A function is no data, and a `toJSON` would write the copy.
      const shape = one.members.has(key) || typeof member === "function" ? undefined : one.restAt(key);
      if (!shape) continue;
      const picked = under(key, () => pickerOf(shape)(member));
      defineValue(copy, key, picked);
    }
    return copy;
  };
}

/** As source text, since a loop over the names takes several times as long as a line for each. */
function namedPicker(one: Choice): Picker {
  const fields = [...one.members].filter(([, shape]) => shape.some(({ kind }) => kind !== "absent"));
  const lines = fields.map(([key, shape], index) => {
    const name = JSON.stringify(key);
    // What every object inherits, such as `constructor`, is no field of this one.
    const read =
      key in Object.prototype ? `Object.hasOwn(value, ${name}) ? value[${name}] : undefined` : `value[${name}]`;
    const picked = `pickers[${index}](member)`;
    const kept = isStructured(shape) ? picked : `typeof member === "object" ? ${picked} : member`;
    const write = key in Object.prototype ? `defineValue(copy, ${name}, ${kept})` : `copy[${name}] = ${kept}`;
    // A default is not applied, so its field may be missing.
    const mayLack =
      !isNeeded(one, String(key)) || shape.some(({ isOptional, rules }) => isOptional || "default" in rules);
    const otherwise = mayLack ? "" : " else throw missing();";
    return `key = ${name}; member = ${read}; if (member !== undefined) ${write};${otherwise}`;
  });
  const source = `return (value) => {
    const copy = value.constructor === Object ? {} : emptyLike(value);
    let key, member;
    try { ${lines.join("\n")} } catch (error) { throw under(key, error); }
    return copy;
  }`;
  const create = new Function("pickers", "emptyLike", "defineValue", "under", "missing", source);
  return create(
    fields.map(([, shape]) => pickerOf(shape)),
    emptyLike,
    defineValue,
    PathError.under,
    () => new PathError("a required field is missing"),
  );
}

/** An instance of the same class, for XML's names and for writers, but without the getters and `toJSON` that could show more. */
function emptyLike(value: object): object {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype ? Object.create(getOrCreate(blanks, prototype, blankOf)) : {};
}

function blankOf(prototype: object): object {
  const blank = Object.create(prototype);
  for (let next = prototype; next && next !== Object.prototype; next = Object.getPrototypeOf(next))
    for (const [key, { get, set, enumerable, writable }] of Object.entries(Object.getOwnPropertyDescriptors(next)))
      if (key !== "constructor" && (get || set || enumerable || !writable || key === "toJSON"))
        Object.defineProperty(blank, key, { value: undefined, writable: true });
  return blank;
}
