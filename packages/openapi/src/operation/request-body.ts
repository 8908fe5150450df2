import { groupBy, isListType, isSchema, Multipart } from "guernsey/internal/core";
import { type Content, compact, type JsonSchema, type RequestBody } from "../document.js";
import { isBytes, isForm, type Schemas } from "../schema/schemas.js";
import { refusesAbsence } from "../schema/standard-schema.js";
import type { Endpoint, Input } from "./endpoint.js";
import { inputSchema, isRequired } from "./input-schema.js";

const URL_ENCODED = "application/x-www-form-urlencoded";
const MULTIPART = "multipart/form-data";

export function requestBodyOf(endpoint: Endpoint, schemas: Schemas): RequestBody | undefined {
  const { method, said, name, inputs } = endpoint;
  const entity = method.parameters.find((value) => value.kind === "entity");
  const fields = inputs.filter(({ place }) => place === "form");
  const consumed = method.consumes?.map(String);
  const type = said.body ?? entity?.type;

  if (fields.length > 0 && !said.body && !isSchema(type)) {
    const hasFile = fields.some(({ type }) => isBytes(isListType(type) ? type[0] : type));
    const mediaTypes = consumed ?? (hasFile ? [MULTIPART] : [URL_ENCODED, MULTIPART]);
    const content = contentOf(mediaTypes, formSchema(fields, said.parameters, schemas));
    return compact({ required: fields.some(isRequired) || undefined, content });
  }
  if (!type) return undefined;
  const schema = schemas.of(type, { where: entity?.where ?? method.label, hint: `${name}Body`, side: "input" });
  const mayBeEmpty = isSchema(type) ? !refusesAbsence(type) : type === String || isBytes(type) || isForm(type);
  const content = contentOf(consumed ?? usualMediaTypes(entity?.type ?? type), schema);
  return compact({ required: !mayBeEmpty || undefined, content });
}

export function contentOf(mediaTypes: readonly string[], schema: JsonSchema | undefined): Content {
  return Object.fromEntries(mediaTypes.map((type) => [type, schema ? { schema: structuredClone(schema) } : {}]));
}

/** What a client would send to a method that has no `@Consumes`. */
function usualMediaTypes(type: unknown): string[] {
  if (type === String) return ["text/plain", "*/*"];
  if (isBytes(type)) return ["application/octet-stream", "*/*"];
  if (type === Multipart) return [MULTIPART];
  return isForm(type) ? [URL_ENCODED, MULTIPART] : ["application/json"];
}

function formSchema(fields: Input[], descriptions: Endpoint["said"]["parameters"], schemas: Schemas): JsonSchema {
  const byName = [...groupBy(fields, ({ name }) => name)];
  const properties = byName.map(([name, readers]) => [
    name,
    { ...inputSchema(readers, schemas), ...compact({ description: descriptions[name] }) },
  ]);
  const required = byName.filter(([, readers]) => readers.some(isRequired)).map(([name]) => name);
  return compact({ type: "object", properties: Object.fromEntries(properties), required });
}
