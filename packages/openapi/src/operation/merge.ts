import { groupBy } from "guernsey/internal/core";
import {
  type Content,
  compact,
  type JsonSchema,
  type OperationObject,
  type Parameter,
  paragraphs,
  type ResponseObject,
} from "../document.js";
import { distinct } from "./input-schema.js";
import { parameterKey } from "./parameters.js";

/**
 * OpenAPI has one operation for a verb and a path, where we may have several methods, told apart by media types or
 * by regexes. The one operation admits what any of them does.
 */
export function mergeOperations(operations: readonly OperationObject[]): OperationObject {
  const first = operations[0] as OperationObject;
  if (operations.length === 1) return first;
  const bodies = operations.flatMap(({ requestBody }) => requestBody ?? []);
  const parameters = groupBy(
    operations.flatMap(({ parameters = [] }) => parameters),
    parameterKey,
  );
  const required = operations.every(({ requestBody }) => requestBody?.required) || undefined;
  const security = distinct(operations.flatMap(({ security = [{}] }) => security));
  return compact({
    operationId: first.operationId,
    summary: [...new Set(operations.flatMap(({ summary }) => summary ?? []))].join(" / ") || undefined,
    description: paragraphs(...operations.map(({ description }) => description)),
    tags: [...new Set(operations.flatMap(({ tags = [] }) => tags))],
    deprecated: operations.every(({ deprecated }) => deprecated) || undefined,
    parameters: [...parameters.values()].map((same) => mergeParameters(same, operations.length)),
    requestBody: bodies.length > 0 ? compact({ required, content: mergeContent(bodies) }) : undefined,
    responses: mergeRecords(
      operations.map(({ responses }) => responses),
      mergeResponses,
    ),
    security: operations.some(({ security }) => security) ? security : undefined,
  });
}

function mergeParameters(same: Parameter[], methodCount: number): Parameter {
  const asJson = same.filter(({ content }) => content);
  return compact({
    ...(asJson[0] ?? same.find(({ style }) => style) ?? (same[0] as Parameter)),
    description: paragraphs(...same.map(({ description }) => description)),
    required: same.filter(({ required }) => required).length === methodCount || undefined,
    ...(asJson.length > 0 ? { content: mergeContent(asJson) } : { schema: anyOf(same.map(({ schema }) => schema)) }),
  });
}

export function mergeResponses(same: ResponseObject[]): ResponseObject {
  return compact({
    description: paragraphs(...same.map(({ description }) => description)) ?? "",
    headers: same.some(({ headers }) => headers) ? Object.assign({}, ...same.map(({ headers }) => headers)) : undefined,
    content: same.some(({ content }) => content) ? mergeContent(same) : undefined,
  });
}

function mergeContent(holders: readonly { content?: Content }[]): Content {
  return mergeRecords(
    holders.map(({ content = {} }) => content),
    (same) =>
      compact({
        schema: same.every(({ schema }) => schema) ? anyOf(same.map(({ schema }) => schema as JsonSchema)) : undefined,
        encoding: same.find(({ encoding }) => encoding)?.encoding,
      }),
  );
}

function mergeRecords<T>(records: readonly Record<string, T>[], merge: (same: T[]) => T): Record<string, T> {
  const byKey = groupBy(records.flatMap<[string, T]>(Object.entries), ([key]) => key);
  return Object.fromEntries([...byKey].map(([key, same]) => [key, merge(same.map(([, value]) => value))]));
}

function anyOf(schemas: JsonSchema[]): JsonSchema {
  const all = distinct(schemas);
  return all.length > 1 ? { anyOf: all } : (all[0] as JsonSchema);
}
