import type { JsonSchema } from "../document.js";

/** Their values are data, in which a `$ref` is no reference. */
const DATA_KEYWORDS = new Set(["const", "default", "enum", "example", "examples"]);
/** Their keys are names, not keywords. */
const MAP_KEYWORDS = new Set(["properties", "patternProperties", "dependentSchemas", "$defs", "definitions"]);

/** A deep copy of a schema, with each reference into the schema itself replaced. */
export function mapReferences(schema: JsonSchema, replace: (reference: string) => string): JsonSchema {
  const visit = (node: unknown): unknown => {
    if (Array.isArray(node)) return node.map(visit);
    if (typeof node !== "object" || node === null) return node;
    return mapValues(node, (value, keyword) => {
      if (keyword === "$ref" && typeof value === "string") return /^#(?:\/|$)/.test(value) ? replace(value) : value;
      if (DATA_KEYWORDS.has(keyword)) return structuredClone(value);
      return MAP_KEYWORDS.has(keyword) ? mapValues(value as object, visit) : visit(value);
    });
  };
  return visit(schema) as JsonSchema;
}

function mapValues(record: object, map: (value: unknown, key: string) => unknown): object {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}

/** The definition that a reference points into (undefined for the root), and the pointer within it. */
export function splitReference(reference: string): [name: string | undefined, rest: string] {
  const [, key, rest = ""] = /^#(?:\/(?:\$defs|%24defs|definitions)\/([^/]+))?(.*)$/s.exec(reference) as string[];
  return [
    key
      ?.replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent)
      .replaceAll("~1", "/")
      .replaceAll("~0", "~"),
    rest,
  ];
}
