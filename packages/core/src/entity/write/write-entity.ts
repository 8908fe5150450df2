import { Readable } from "node:stream";
import { MediaType } from "guernsey/internal/http";
import type { WriterInterceptorContext } from "../../api/entity-providers.js";
import { propertiesOf } from "../../context/request-context.js";
import { Exchange } from "../../exchange/exchange.js";
import { OutgoingResponse } from "../../exchange/outgoing.js";
import type { Eventually } from "../../support/eventually.js";
import { formatOf } from "../format.js";
import { passErrors } from "../pass-errors.js";
import { streamOf } from "./byte-stream.js";
import { type Body, closeWithResponse, isSource } from "./sources.js";
import { Writers } from "./writers.js";

/** Writes the response's entity, through the interceptors that apply. */
export function writeEntity(
  exchange: Exchange,
  outgoing: OutgoingResponse,
  type: MediaType,
  writers: Writers,
): Eventually<Body> {
  const { writerInterceptors } = exchange.interception;
  // An interceptor that compresses or collects would hold events back.
  if (writerInterceptors.length === 0 || formatOf(type).syntax === "events") {
    return writers.write(exchange, outgoing, outgoing.entity, type);
  }

  // A stream that an interceptor hands back unread still stands for its body, whose length and ranges we keep.
  const bodies = new Map<Body, Body>();
  let inner: Readable | undefined;
  let next = 0;
  const run = async (): Promise<Body> => {
    const interceptor = writerInterceptors[next++];
    if (!interceptor) {
      outgoing.written = await writers.write(exchange, outgoing, context.entity, context.mediaType);
      return outgoing.written as Body;
    }
    const body = (await interceptor.aroundWriteTo(context)) ?? inner;
    if (body === undefined)
      throw new TypeError("aroundWriteTo must return the bytes to send: return context.proceed()");
    if (body === inner && !inner.readableDidRead) return bodies.get(body) as Body;
    delete outgoing.fields["content-length"];
    if (isSource(body)) closeWithResponse(exchange, body);
    if (inner && body !== inner && body instanceof Readable) passErrors(inner, body);
    return body as Body;
  };
  const context: WriterInterceptorContext = {
    entity: outgoing.entity,
    get mediaType() {
      return outgoing.mediaType ?? type;
    },
    set mediaType(other) {
      outgoing.mediaType = other;
    },
    headers: outgoing.headers,
    properties: propertiesOf(exchange),
    async proceed() {
      const body = await run();
      inner = streamOf(exchange, body);
      bodies.set(inner, isSource(body) ? inner : body);
      return inner;
    },
  };
  return run();
}
