import { Blob } from "node:buffer";
import type { EventEmitter } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { within } from "../../exchange/current.js";
import { Exchange } from "../../exchange/exchange.js";
import { ignore } from "../../support/eventually.js";

/** A source that never waits, read by a client that keeps up, would leave no time for any other request. */
const CHUNKS_A_TURN = 64;

export type Source = AsyncIterable<unknown>;

/** A written entity. Only a `Source` has no known length. */
export type Body = string | Uint8Array | Blob | Source;

/** Node streams, web streams and async generators are all async iterables. */
export function isSource(entity: unknown): entity is Source {
  return typeof entity === "object" && entity !== null && Symbol.asyncIterator in entity;
}

/** Sees to it that a source is closed with the response, whether it was sent, replaced, cut short or never read. */
export function closeWithResponse(exchange: Exchange, source: Source): void {
  // Until it is read, a stream that fails has no listener, and would end the process.
  (source as Partial<EventEmitter>).on?.("error", ignore);
  exchange.transport.onClose(() => close(source));
}

function close(source: object): void {
  const { destroy, cancel, return: finish } = source as Record<string, (() => unknown) | undefined>;
  Promise.resolve()
    .then(() => (destroy ?? cancel ?? finish)?.call(source))
    .catch(ignore);
}

/** Iterates in the request's context, and stops with the response even while a chunk is awaited. */
export function iterate(exchange: Exchange, source: Source): () => Promise<IteratorResult<unknown>> {
  const reader = "getReader" in source ? (source as ReadableStream).getReader() : undefined;
  const iterator = reader ? { next: () => reader.read() } : source[Symbol.asyncIterator]();
  closeWithResponse(exchange, source);
  exchange.transport.onClose(() => close(reader ?? iterator));
  let pulled = 0;
  return async () => {
    if (++pulled % CHUNKS_A_TURN === 0) await nextTurn();
    return within(exchange, () => iterator.next()) as Promise<IteratorResult<unknown>>;
  };
}
