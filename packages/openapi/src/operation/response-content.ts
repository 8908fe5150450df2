import {
  formatOf,
  getOrCreate,
  isForData,
  isOnly,
  isSchema,
  MediaType,
  type MethodModel,
  outputShapeOf,
} from "guernsey/internal/core";
import type { Content, JsonSchema } from "../document.js";
import { isBytes, type Schemas } from "../schema/schemas.js";
import type { Answer } from "./answers.js";
import { PROBLEM_SCHEMA } from "./problems.js";
import { contentOf } from "./request-body.js";

const TEXT = { type: "string" };
const JSON_TYPE = MediaType.APPLICATION_JSON;

const problems = new WeakMap<object, JsonSchema>();

export function problemContent({ components }: Schemas): Content {
  // With no hint, it comes before an application's schema of the same name.
  const schema = getOrCreate(problems, components, () =>
    components.adopt(PROBLEM_SCHEMA, { where: "", hint: "", side: "output" }),
  );
  return contentOf(["application/problem+json"], schema);
}

/** An answer's entity, in each media type that the writers would send it as. */
export function entityContent(answer: Answer, method: MethodModel, schemas: Schemas): Content {
  const { type, mediaType, isEnforced, where, hint, status } = answer;
  const schema = type && schemas.of(type, { where, hint, side: "output" });
  const resolved = schema && schemas.components.resolve(schema);
  const isError = status === "default" || Number(status) >= 400;
  // An error's data takes the method's media type only if that is one for data.
  const isData = isError && (isEnforced || where !== method.label);
  const produced = (method.produces ?? []).map((one) => one.type).filter((one) => !isData || isForData(one));
  const mediaTypes = mediaType
    ? [mediaType]
    : produced.length > 0
      ? produced.map(String)
      : [naturalMediaType(answer, resolved)];
  const entries = mediaTypes.flatMap((name) => {
    const syntax = /^[^;/]+\/[^;]+/.test(name) ? formatOf(MediaType.parse(name)).syntax : undefined;
    const isWritten = !isEnforced && type === String && syntax === "json";
    const shown = isEnforced && syntax === "events" && resolved ? eventsOf(resolved) : schema;
    // A string that `@Returns` does not cover is sent as it is, so as JSON it may hold anything.
    return Object.entries(contentOf([name], isWritten ? undefined : shown));
  });
  return Object.fromEntries(entries);
}

/** What the built-in writers choose where there is no `@Produces`. */
function naturalMediaType({ type, isEnforced }: Answer, schema: JsonSchema | undefined): string {
  if (!schema) return "*/*";
  if (Object.keys(schema).length === 0) return JSON_TYPE;
  if (isBytes(type) || schema.format === "binary" || (isEnforced && schema.contentEncoding && !schema.pattern))
    return MediaType.APPLICATION_OCTET_STREAM;
  return !isEnforced && isText(type, schema) ? MediaType.TEXT_PLAIN : JSON_TYPE;
}

/** A date is shown as a string too, but is written as JSON. */
function isText(type: Answer["type"], schema: JsonSchema): boolean {
  if (isSchema(type)) return isOnly(outputShapeOf(type), "string");
  return typeof type === "function" ? type === String : schema.type === "string";
}

/** An event stream is shown as the list of its events. */
function eventsOf(list: JsonSchema): JsonSchema {
  const data = { ...TEXT, contentMediaType: JSON_TYPE, contentSchema: list.items ?? {} };
  return { type: "array", items: { type: "object", properties: { data, event: TEXT, id: TEXT }, required: ["data"] } };
}
