import { groupBy } from "guernsey/internal/core";
import { compact, freeName, type PathItem, paragraphs, VERBS } from "../document.js";
import { mergeOperations } from "../operation/merge.js";
import { type OperationTools, operationOf } from "../operation/operation.js";
import type { PathEntry } from "./path-table.js";

/** `operationIds` holds those that are taken, and gains this path's. */
export function pathItemOf(entry: PathEntry, tools: OperationTools, operationIds: Set<string>): PathItem {
  const { variables, endpoints, notes } = entry;
  const item: PathItem = {};
  for (const [verb, same] of groupBy(endpoints, ({ method }) => method.verb)) {
    const operation = mergeOperations(same.map((endpoint) => operationOf(endpoint, variables, tools)));
    operation.operationId = freeName(operation.operationId, (id) => operationIds.has(id));
    operationIds.add(operation.operationId);
    const field = VERBS.find((known) => known === verb.toLowerCase());
    if (field) item[field] = operation;
    else item["x-oai-additionalOperations"] = { ...item["x-oai-additionalOperations"], [verb]: operation };
  }
  const otherVerbs = Object.keys(item["x-oai-additionalOperations"] ?? {}).join(", ");
  const hasOperation = VERBS.some((verb) => item[verb]);
  return compact({
    description: paragraphs(...notes, otherVerbs && `Also takes ${otherVerbs}: see x-oai-additionalOperations.`),
    parameters: hasOperation
      ? undefined
      : variables.map((name) => ({ name, in: "path", required: true, schema: { type: "string" } })),
    ...item,
  });
}
