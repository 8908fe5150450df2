import type { JsonSchema } from "./json-schema.js";

/** JSON Schema has no word for a pattern's `i` flag. */
export const IGNORES_CASE = "x-ignores-case";

type KeyTest = (key: string) => boolean;
type Resolve = (reference: string) => JsonSchema;

/** Which keys a record admits besides those that it names. */
export function keyTestOf(record: JsonSchema, resolve: Resolve): KeyTest {
  const { propertyNames = {}, additionalProperties, patternProperties = {} } = record;
  const patterns = additionalProperties ? [] : Object.keys(patternProperties as object);
  const anyOf = patterns.length > 0 ? patterns.map((pattern) => ({ pattern })) : undefined;
  let test: KeyTest | undefined;
  // Not before it is asked: an input's keys are left to its schema.
  return (key) => {
    test ??= compile({ allOf: [propertyNames], anyOf }, resolve);
    return test(key);
  };
}

function compile(node: JsonSchema, resolve: Resolve): KeyTest {
  const { $ref, allOf = [], anyOf, oneOf, pattern } = node;
  const inner = (part: JsonSchema): KeyTest => compile(part, resolve);
  const tests = [...(allOf as JsonSchema[]), ...(typeof $ref === "string" ? [resolve($ref)] : [])].map(inner);
  for (const union of [anyOf, oneOf].filter(Array.isArray)) {
    const members = union.map(inner);
    tests.push((key) => members.some((test) => test(key)));
  }
  const listed = "const" in node ? [node.const] : node.enum;
  if (Array.isArray(listed)) {
    const names = new Set(listed.map(String));
    tests.push((key) => names.has(key));
  }
  if (typeof pattern === "string") {
    const expression = new RegExp(pattern, (/\\[pu]\{/i.test(pattern) ? "u" : "") + (node[IGNORES_CASE] ? "i" : ""));
    tests.push((key) => expression.test(key));
  }
  return (key) => tests.every((test) => test(key));
}
