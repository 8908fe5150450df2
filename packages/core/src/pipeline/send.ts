import { Blob } from "node:buffer";
import type { Readable } from "node:stream";
import { openStream } from "../entity/write/byte-stream.js";
import { type Body, closeWithResponse, isSource } from "../entity/write/sources.js";
import { Exchange } from "../exchange/exchange.js";
import { OutgoingResponse } from "../exchange/outgoing.js";
import type { Eventually } from "../support/eventually.js";

const CONTENT_FIELDS = ["content-type", "content-length", "content-encoding", "content-language", "content-range"];

export function hasNoContent(status: number): boolean {
  return status === 204 || status === 205 || status === 304;
}

/** Hands the response to the host, with a body only where HTTP allows one. */
export function send(exchange: Exchange, outgoing: OutgoingResponse, body: Body | undefined): Eventually<void> {
  const { fields } = outgoing;
  if (hasNoContent(outgoing.status)) {
    if (fields["content-type"] !== undefined || fields["content-length"] !== undefined) {
      for (const name of CONTENT_FIELDS) fields[name] = undefined;
    }
    return handOver(exchange, outgoing, undefined);
  }
  const isHead = exchange.transport.method === "HEAD";
  if (typeof body === "string" || body instanceof Uint8Array) {
    if (isHead) fields["content-length"] = String(Buffer.byteLength(body));
    return handOver(exchange, outgoing, isHead ? undefined : body);
  }
  if (body instanceof Blob) fields["content-length"] = String(body.size);
  if (body === undefined || isHead) {
    if (isSource(body)) closeWithResponse(exchange, body);
    return handOver(exchange, outgoing, undefined);
  }
  const length = fields["content-length"];
  return openStream(exchange, body, length === undefined ? undefined : Number(length)).then((stream) => {
    exchange.isStreaming = true;
    handOver(exchange, outgoing, stream);
  });
}

function handOver(
  exchange: Exchange,
  { status, fields }: OutgoingResponse,
  body: string | Uint8Array | Readable | undefined,
): void {
  exchange.trace?.({ kind: "response", status });
  exchange.transport.send(status, fields, body);
  exchange.settle();
}
