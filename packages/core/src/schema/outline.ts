import type { StandardSchema } from "../decorators/value-types.js";
import { alternatives } from "./alternatives.js";
import { FOR_DOCUMENTS, type JsonSchema, jsonSchemaOf, type Side, type Vocabulary } from "./json-schema.js";
import { outlineOfValibot } from "./valibot.js";

export const OPTIONAL = "x-optional";

/** A schema's JSON Schema, or at least its structure. */
export function declaredOutlineOf(schema: StandardSchema, side: Side, vocabulary: Vocabulary): JsonSchema {
  const isPlainValibot = "~run" in schema && "type" in schema;
  return (isPlainValibot ? outlineOfValibot : jsonSchemaOf)(schema, side, vocabulary);
}

/** The same as it is on the wire, where a list's item that is `undefined` goes out as `null`. */
export function outlineOf(schema: StandardSchema, side: Side, vocabulary: Vocabulary = FOR_DOCUMENTS): JsonSchema {
  if (side === "input") return declaredOutlineOf(schema, side, vocabulary);
  const optional = { [OPTIONAL]: true };
  const beyond: Vocabulary["beyond"] = (kind) => ({ ...vocabulary.beyond(kind), ...(kind === "absent" && optional) });
  const root = declaredOutlineOf(schema, side, { ...vocabulary, beyond, optional });
  const asItem = (item: unknown): unknown => {
    const options = isNode(item) ? alternatives(item, root) : [];
    const hasNull = options.some(({ type }) => [type].flat().includes("null"));
    const lacksNull = !hasNull && options.some((one) => OPTIONAL in one);
    return lacksNull ? { anyOf: [asSent(item), { type: "null" }] } : asSent(item);
  };
  const asSent = (node: unknown): unknown => {
    if (Array.isArray(node)) return node.map(asSent);
    if (!isNode(node)) return node;
    const isList = node.type === "array";
    const entries = Object.entries(node).flatMap(([key, part]) => {
      if (key === OPTIONAL && part === true) return [];
      if (isList && key === "prefixItems" && Array.isArray(part)) return [[key, part.map(asItem)]];
      return [[key, isList && key === "items" ? asItem(part) : asSent(part)]];
    });
    return Object.fromEntries(entries);
  };
  return asSent(root) as JsonSchema;
}

/** A default or an example may be an instance, such as a date. */
function isNode(value: unknown): value is JsonSchema {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
