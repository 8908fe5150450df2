import { STATUS_CODES } from "node:http";
import { isRead, Response, ResponseBuilder, type ValueType } from "guernsey/internal/core";
import type { ResponseOptions } from "../decorators/options.js";
import { type Content, compact, type ResponseObject } from "../document.js";
import { isBytes, type Schemas } from "../schema/schemas.js";
import { cacheHeaders, isConditional } from "./conditions.js";
import type { Endpoint } from "./endpoint.js";
import { PROBLEM_SCHEMA, refusalsOf } from "./problems.js";
import { contentOf } from "./request-body.js";
import { admittedRoles } from "./security.js";

export function responsesOf(endpoint: Endpoint, hasBody: boolean, schemas: Schemas): Record<string, ResponseObject> {
  const { method, said, name } = endpoint;
  const responses: Record<string, ResponseObject> = {};
  const add = (status: number | string, description: string, content?: Content, headers = {}): void => {
    responses[status] = responseOf(description, method.verb === "HEAD" ? undefined : content, headers);
  };
  const problem = (): Content =>
    contentOf(["application/problem+json"], schemas.components.adopt(PROBLEM_SCHEMA, "Problem"));
  const entity = ({ type, mediaType }: ResponseOptions): Content => {
    const schema = type && schemas.of(type, { where: method.label, hint: `${name}Response`, side: "output" });
    const produced = method.produces?.map(({ type }) => String(type)) ?? [naturalMediaType(type)];
    return contentOf(mediaType ? [mediaType] : produced, schema);
  };

  if (admittedRoles(endpoint).length === 0) {
    add(403, "No one may do this.", problem());
    return responses;
  }
  const returned = returnedType(method.returnType);
  if (![...said.responses.keys()].some((status) => status < 400)) {
    // A write that returns a promise, a Response or nothing that the compiler names may well answer 201 or 204.
    const isOk = isRead(method.verb) || (returned !== undefined && returned !== Object);
    add(isOk ? 200 : "2XX", isOk ? "OK" : "Success", entity({ type: returned }), cacheHeaders(endpoint));
  }
  if (isRead(method.verb) && isConditional(endpoint))
    add(304, "Your copy is still current.", undefined, cacheHeaders(endpoint));
  for (const [status, description] of refusalsOf(endpoint, hasBody)) add(status, description, problem());
  for (const [status, options] of said.responses) {
    const description = options.description ?? responses[status]?.description ?? STATUS_CODES[status] ?? `${status}`;
    const headers = { ...(status < 300 || status === 304 ? cacheHeaders(endpoint) : {}), ...options.headers };
    if (options.type || options.mediaType) add(status, description, entity(options), headers);
    else if (status === 200) add(status, description, entity({ type: returned }), headers);
    else add(status, description, status >= 400 ? problem() : undefined, headers);
  }
  add("default", "Another error.", problem());
  return responses;
}

function responseOf(
  description: string,
  content: Content | undefined,
  headers: Record<string, string>,
): ResponseObject {
  const described = Object.entries(headers).map(([name, text]) => [
    name,
    { description: text, schema: { type: "string" } },
  ]);
  return compact({ description, headers: described.length > 0 ? Object.fromEntries(described) : undefined, content });
}

/** Undefined where the compiler's metadata says nothing of the entity. */
function returnedType(type: unknown): ValueType | undefined {
  const isWrapper = [Promise, Response, ResponseBuilder, globalThis.Response].some((wrapper) => wrapper === type);
  return typeof type === "function" && !isWrapper ? (type as ValueType) : undefined;
}

/** What the built-in writers choose where there is no `@Produces`. */
function naturalMediaType(type: unknown): string {
  if (type === undefined) return "*/*";
  if (type === String) return "text/plain";
  return isBytes(type) ? "application/octet-stream" : "application/json";
}
