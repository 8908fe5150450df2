import { groupBy, type PathTemplate } from "guernsey/internal/core";
import { compact, type JsonSchema, type Parameter, paragraphs } from "../document.js";
import type { Schemas } from "../schema/schemas.js";
import type { Endpoint, Input } from "./endpoint.js";
import { inputSchema, isRequired } from "./input-schema.js";
import { styled } from "./styles.js";

/** OpenAPI has other means for these, and bids tools ignore them as parameters. */
const RESERVED_HEADER = /^(?:accept|content-type|authorization)$/i;

export function variablesOf(templates: readonly PathTemplate[]): { name: string; pattern: string | undefined }[] {
  return templates.flatMap(({ parts }) => parts.filter((part) => typeof part !== "string"));
}

/** `names` are those that the path has in the document. */
export function pathParameters(endpoint: Endpoint, names: readonly string[], schemas: Schemas): Parameter[] {
  return variablesOf(endpoint.templates).map(({ name, pattern }, position) => {
    const readers = endpoint.inputs.filter((input) => input.position === position);
    const { default: _default, ...schema } = inputSchema(readers, schemas);
    const anchored = pattern && `^(?:${pattern})$`;
    const isUsable = anchored !== undefined && isUnicodeRegex(anchored);
    const isText = (schema.type ?? "string") === "string";
    const note = pattern && !(isUsable && isText) && `Matches \`${pattern}\`.`;
    return compact({
      name: names[position] as string,
      in: "path",
      description: paragraphs(endpoint.said.parameters[name], note),
      required: true,
      ...styled(readers, isUsable && isText ? withPattern(schema, anchored) : schema),
    });
  });
}

export function namedParameters({ inputs, said }: Endpoint, schemas: Schemas): Parameter[] {
  const shown = inputs.filter(
    ({ place, name }) => place === "query" || place === "cookie" || (place === "header" && !RESERVED_HEADER.test(name)),
  );
  return [...groupBy(shown, ({ place, name }) => parameterKey({ in: place, name })).values()].map((readers) => {
    const { name, place } = readers[0] as Input;
    return compact({
      name,
      in: place,
      description: said.parameters[name],
      required: readers.some(isRequired) || undefined,
      ...styled(readers, inputSchema(readers, schemas)),
    });
  });
}

export function parameterKey({ in: place, name }: Pick<Parameter, "in" | "name">): string {
  return `${place} ${place === "header" ? name.toLowerCase() : name}`;
}

/** OpenAPI has no optional part of a path, so these can only be told in words. */
export function matrixNote({ inputs }: Endpoint): string | undefined {
  const shown = (input: Input): string =>
    `\`;${input.name}=${input.style ? "a,b" : ""}\`${isRequired(input) ? " (required)" : ""}`;
  const names = new Set(inputs.filter(({ place }) => place === "matrix").map(shown));
  return names.size > 0 ? `Matrix parameters: ${[...names].join(", ")}.` : undefined;
}

function withPattern(schema: JsonSchema, pattern: string): JsonSchema {
  return "pattern" in schema ? { type: "string", pattern, allOf: [schema] } : { ...schema, pattern };
}

/** JSON Schema reads a pattern with the `u` flag, which refuses some that a template takes, such as `\-`. */
function isUnicodeRegex(pattern: string): boolean {
  try {
    return new RegExp(pattern, "u").unicode;
  } catch {
    return false;
  }
}
