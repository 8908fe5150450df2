import { copyFields, HeaderMap, type HeaderRecord } from "../response/header-map.js";
import { Response, ResponseBuilder } from "../response/response.js";
import { Exchange } from "./exchange.js";
import { OutgoingResponse } from "./outgoing.js";

const HOP_BY_HOP = ["connection", "keep-alive", "proxy-connection", "te", "transfer-encoding", "upgrade"];

/** Makes whatever a method, a filter or a mapper gave the request's response. */
export function answerWith(exchange: Exchange, result: unknown): OutgoingResponse {
  if (result === undefined || result === null) return exchange.answer(204, undefined, {});
  if (result instanceof Response) return exchange.answer(result.status, result.entity, copyFields(result.fields));
  if (result instanceof ResponseBuilder)
    return exchange.answer(result.statusCode, result.content, copyFields(result.fields));
  // Sent as an entity, it would be a 200 that shows the error's fields.
  if (result instanceof Error) throw result;
  // Going by the tag spares the process from loading fetch, which the mere mention of its class would do.
  if ((result as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] !== "Response")
    return exchange.answer(200, result, {});
  const { status, body } = result as globalThis.Response;
  return exchange.answer(status, body, fieldsOf(result as globalThis.Response));
}

function fieldsOf(response: globalThis.Response): HeaderRecord {
  const headers = new HeaderMap({});
  for (const [name, value] of response.headers) headers.append(name, value);
  const wasDecodedByFetch = response.type !== "default" && headers.has("content-encoding");
  for (const name of wasDecodedByFetch ? [...HOP_BY_HOP, "content-encoding", "content-length"] : HOP_BY_HOP) {
    headers.delete(name);
  }
  return headers.record;
}
