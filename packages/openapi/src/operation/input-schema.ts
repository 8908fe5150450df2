import { isDeepStrictEqual } from "node:util";
import { isListType, isSchema } from "guernsey/internal/core";
import type { JsonSchema } from "../document.js";
import type { Schemas } from "../schema/schemas.js";
import { refusesAbsence } from "../schema/standard-schema.js";
import type { Input } from "./endpoint.js";

/** The schema of a value that several parameters or fields may read: it has to satisfy them all. */
export function inputSchema(readers: readonly Input[], schemas: Schemas): JsonSchema {
  const demanding = readers.filter(({ type }) => type !== String);
  const lists = demanding.filter(({ type }) => isListType(type));
  const deciding = [lists, demanding, readers.slice(-1)].find((some) => some.length > 0) ?? [];
  const all = distinct(deciding.map((reader) => schemaOf(reader, schemas)));
  return all.length > 1 ? { allOf: all } : (all[0] ?? { type: "string" });
}

export function isRequired({ type, defaultValue }: Input): boolean {
  return isSchema(type) && defaultValue === undefined && refusesAbsence(type);
}

export function distinct<T>(values: readonly T[]): T[] {
  return values.filter((value, index) => values.findIndex((other) => isDeepStrictEqual(value, other)) === index);
}

function schemaOf({ type, where, name, defaultValue }: Input, schemas: Schemas): JsonSchema {
  const schema = schemas.of(type, { where, hint: name, side: "input", isText: true });
  if (defaultValue === undefined) return schema;
  const single = schemas.components.resolve(isListType(type) ? (schema.items as JsonSchema) : schema);
  const value = typedDefault(defaultValue, single.type);
  return { ...schema, default: isListType(type) ? [value] : value };
}

function typedDefault(text: string, type: unknown): unknown {
  if (type === "boolean") return /^\s*(?:true|on)\s*$/i.test(text);
  return type === "number" || type === "integer" ? Number(text) : text;
}
