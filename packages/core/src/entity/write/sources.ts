import { Blob } from "node:buffer";
import { Readable } from "node:stream";
import { within } from "../../exchange/current.js";
import { Exchange } from "../../exchange/exchange.js";
import { ignore } from "../../support/eventually.js";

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
  if (source instanceof Readable) source.on("error", ignore);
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
  return async () => within(exchange, () => iterator.next()) as Promise<IteratorResult<unknown>>;
}

function checkChunk(chunk: unknown): string | Uint8Array {
  if (typeof chunk === "string" || chunk instanceof Uint8Array) return chunk;
  throw new TypeError('A streamed entity yields strings or bytes; for events, add @Produces("text/event-stream")');
}

/** A byte stream that pulls from `next` only as fast as it is read. */
function pulling(next: () => Promise<IteratorResult<unknown>>): Readable {
  const stream: Readable = new Readable({
    read() {
      next()
        .then(({ done, value }) => stream.push(done ? null : checkChunk(value)))
        .catch((error) => stream.destroy(error instanceof Error ? error : new Error(String(error))));
    },
  });
  return stream.on("error", ignore);
}

export function streamOf(exchange: Exchange, body: Body): Readable {
  if (body instanceof Blob) return streamOf(exchange, body.stream());
  return isSource(body) ? pulling(iterate(exchange, body)) : Readable.from([Buffer.from(body)], { objectMode: false });
}

/** Waits for the first bytes, so that a source which fails before them can still be answered with an error. */
export async function openStream(exchange: Exchange, body: Blob | Source): Promise<Readable> {
  const next = iterate(exchange, body instanceof Blob ? body.stream() : body);
  let first = await next();
  while (!first.done && checkChunk(first.value).length === 0) first = await next();
  const stream = pulling(next).on("error", (error) => {
    if (!exchange.transport.isClosed)
      exchange.transport.log.error(error, "A response's source failed after its first byte");
  });
  stream.push(first.done ? null : first.value);
  return stream;
}
