import type { StandardSchema } from "../decorators/value-types.js";
import { getOrCreate } from "../support/collections.js";
import { FOR_DOCUMENTS, type JsonSchema, jsonSchemaOf, type Side, type Vocabulary } from "./json-schema.js";
import { IGNORES_CASE, keyTestOf } from "./keys.js";
import { ANY, type Choice, choice, type Kind, type Shape, UNKNOWN } from "./shape.js";
import { outlineOfValibot } from "./valibot.js";

const KIND = "x-kind";
const CONVERTING = "x-converting";
const OPTIONAL = "x-optional";
const MARKS: Vocabulary = {
  beyond: (kind) => ({ [KIND]: kind }),
  converting: (how) => ({ [CONVERTING]: how }),
  optional: { [OPTIONAL]: true },
};
/** How a schema converts its input says nothing of what it gives. */
const OUTPUT_MARKS: Vocabulary = { ...MARKS, converting: () => ({}), ignoringCase: { [IGNORES_CASE]: true } };
const KIND_OF_TYPE: Readonly<Record<string, Kind>> = { integer: "number", array: "list" };

const shapes = new WeakMap<StandardSchema, Shape>();
const outputs = new WeakMap<StandardSchema, Shape>();
const pairs = new WeakMap<object, WeakMap<object, JsonSchema>>();

/** What a schema takes as input. `UNKNOWN` if its library cannot say. */
export function shapeOf(schema: StandardSchema): Shape {
  return getOrCreate(shapes, schema, () => {
    try {
      return readShape(outlineOf(schema, "input", MARKS));
    } catch {
      return UNKNOWN;
    }
  });
}

/** What a schema gives as output. Throws if its library cannot say. */
export function outputShapeOf(schema: StandardSchema): Shape {
  return getOrCreate(outputs, schema, () => readShape(outlineOf(schema, "output", OUTPUT_MARKS)));
}

/** A schema's JSON Schema, or at least its structure. */
export function outlineOf(schema: StandardSchema, side: Side, vocabulary: Vocabulary = FOR_DOCUMENTS): JsonSchema {
  const isPlainValibot = "~run" in schema && "type" in schema;
  return (isPlainValibot ? outlineOfValibot : jsonSchemaOf)(schema, side, vocabulary);
}

function readShape(root: JsonSchema): Shape {
  const known = new Map<unknown, Shape>();
  const read = (node: unknown): Shape => {
    if (typeof node !== "object" || node === null) return node ? ANY : [];
    if (known.has(node)) return known.get(node) as Shape;
    const shape = alternatives(node as JsonSchema, root, []).flatMap(choicesIn);
    // It is known before its parts are read, as they may refer back to it.
    known.set(node, shape);
    for (const one of shape) readParts(one);
    return shape;
  };
  const readParts = (one: Choice): void => {
    const { properties = {}, additionalProperties, patternProperties = {}, prefixItems = [], items } = one.rules;
    if (one.kind === "list") {
      for (const [index, item] of (prefixItems as unknown[]).entries()) one.members.set(index, read(item));
      one.rest = read(items ?? one.members.size === 0);
    } else if (one.kind === "object") {
      for (const [key, member] of Object.entries(properties as object)) one.members.set(key, read(member));
      const others = [additionalProperties, ...Object.values(patternProperties as object)].filter(Boolean);
      if (others.length === 0) return;
      one.rest = others.flatMap(read);
      one.takesKey = keyTestOf(one.rules, (reference) => pointedAt(reference, root));
    }
  };
  return read(root);
}

/** A schema as a union of schemas that have no `$ref`, `anyOf`, `oneOf` or `allOf`. */
function alternatives(node: JsonSchema, root: JsonSchema, above: readonly JsonSchema[]): JsonSchema[] {
  if (above.includes(node)) return [];
  const { $ref, anyOf, oneOf, allOf = [], ...own } = node;
  const expand = (part: JsonSchema): JsonSchema[] => alternatives(part, root, [...above, node]);
  const factors = [
    ...(typeof $ref === "string" ? [expand(pointedAt($ref, root))] : []),
    ...(allOf as JsonSchema[]).map(expand),
    ...[anyOf, oneOf].filter(Array.isArray).map((union) => union.flatMap(expand)),
  ];
  return factors.reduce((all, factor) => all.flatMap((one) => factor.map((other) => both(one, other))), [own]);
}

function both(one: JsonSchema, other: JsonSchema): JsonSchema {
  const [ones, others] = [one.properties ?? {}, other.properties ?? {}] as [JsonSchema, JsonSchema];
  const shared = Object.keys(ones).filter((key) => Object.hasOwn(others, key));
  const properties = {
    ...others,
    ...ones,
    ...Object.fromEntries(shared.map((key) => [key, pair(ones[key], others[key])])),
  };
  const required = [one.required ?? [], other.required ?? []].flat();
  return { ...other, ...one, properties, required, items: pair(one.items, other.items) };
}

/** The same node for the same two, so that an intersection of recursive schemas comes to an end. */
function pair(one: unknown, other: unknown): unknown {
  if (typeof one !== "object" || typeof other !== "object") return one ?? other;
  const withOne = getOrCreate(pairs, one as object, () => new WeakMap<object, JsonSchema>());
  return getOrCreate(withOne, other as object, () => ({ allOf: [one, other] }));
}

function pointedAt(reference: string, root: JsonSchema): JsonSchema {
  if (!reference.startsWith("#")) return {};
  const keys = reference.split("/").slice(1);
  const step = (node: JsonSchema, key: string): JsonSchema =>
    (node[key] ?? node[decodeURIComponent(key).replaceAll("~1", "/").replaceAll("~0", "~")] ?? {}) as JsonSchema;
  return keys.reduce(step, root);
}

function choicesIn(node: JsonSchema): Choice[] {
  const rules = "const" in node ? { ...node, enum: [node.const] } : node;
  const how = rules[CONVERTING];
  return kindsIn(rules).map((kind) => {
    // Any text is a string or a boolean to `z.coerce`, and what a function takes cannot be told.
    const isOpen = how === "coerce" ? kind === "string" || kind === "boolean" : how && kind !== "bigint";
    if (isOpen) return choice("any");
    const required = (rules.required ?? []) as string[];
    const isOptional = kind === "absent" || OPTIONAL in rules;
    return choice(kind, { rules, required, isOptional, coerces: how !== undefined, pattern: patternIn(rules) });
  });
}

function kindsIn(rules: JsonSchema): Kind[] {
  if (rules[KIND]) return [rules[KIND] as Kind];
  const ofValue = (value: unknown): string => (value === null ? "null" : typeof value);
  const types = [rules.type ?? (rules.enum as unknown[] | undefined)?.map(ofValue) ?? "any"].flat() as string[];
  return [...new Set(types.map((type) => KIND_OF_TYPE[type] ?? (type as Kind)))];
}

function patternIn({ pattern }: JsonSchema): RegExp | undefined {
  try {
    // The flags of the schema's own expression are lost, so this one errs on the side of taking text.
    return typeof pattern === "string" ? new RegExp(pattern, /\\[pPu]\{/.test(pattern) ? "iu" : "i") : undefined;
  } catch {
    return undefined;
  }
}
