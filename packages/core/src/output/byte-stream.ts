import { Blob } from "node:buffer";
import { Readable } from "node:stream";
import { IncomingRequest } from "../request/incoming.js";
import { ignore } from "../support/eventually.js";
import { type Body, isSource, iterate, type Source } from "./sources.js";

/** Gives the next bytes, which are never empty, or null at the end. */
type Pull = () => Promise<Uint8Array | null>;

const BLOB_PIECE = 256 * 1024;

export function streamOf(request: IncomingRequest, body: Body): Readable {
  if (body instanceof Blob || isSource(body)) return pulling(chunksOf(request, body));
  return Readable.from([Buffer.from(body)], { objectMode: false });
}

/** Waits for the first bytes, so that a source which fails before them can still be answered with an error. */
export async function openStream(
  request: IncomingRequest,
  body: Blob | Source,
  length: number | undefined,
): Promise<Readable> {
  const { transport } = request;
  const pull = length === undefined ? chunksOf(request, body) : exactly(length, chunksOf(request, body));
  const first = await pull();
  const stream = pulling(pull).on("error", (error) => {
    if (!transport.isClosed) transport.log.error(error, "A response's source failed after its first byte");
  });
  stream.push(first);
  return stream;
}

function chunksOf(request: IncomingRequest, body: Blob | Source): Pull {
  const next = iterate(request, body instanceof Blob ? piecesOf(body) : body);
  return async () => {
    for (let result = await next(); !result.done && !request.transport.isClosed; result = await next()) {
      const chunk = typeof result.value === "string" ? Buffer.from(result.value) : result.value;
      if (!(chunk instanceof Uint8Array)) {
        throw new TypeError(
          'A streamed entity yields strings or bytes; for events, add @Produces("text/event-stream")',
        );
      }
      if (chunk.length > 0) return chunk;
    }
    return null;
  };
}

/** A file's `stream()` that is cancelled keeps its descriptor until the next garbage collection. Slices keep none. */
async function* piecesOf(blob: Blob): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < blob.size; start += BLOB_PIECE) {
    yield new Uint8Array(await blob.slice(start, Math.min(start + BLOB_PIECE, blob.size)).arrayBuffer());
  }
}

/** With fewer bytes than announced the client would wait for ever, and more would pass for the next response. */
function exactly(length: number, pull: Pull): Pull {
  let left = length;
  return async () => {
    const chunk = await pull();
    left -= chunk?.length ?? 0;
    if (chunk ? left >= 0 : left === 0) return chunk;
    throw new Error(`The entity is ${chunk ? "longer" : "shorter"} than its Content-Length of ${length}`);
  };
}

/** Nothing is read ahead, and a failure waits a turn, so that all bytes before it reach the client. */
function pulling(pull: Pull): Readable {
  const fail = (cause: unknown): unknown =>
    stream.destroy(cause instanceof Error ? cause : new Error("A source threw what is not an Error", { cause }));
  const stream: Readable = new Readable({
    highWaterMark: 0,
    read() {
      pull()
        .then(
          (chunk) => stream.push(chunk),
          (cause) => setImmediate(fail, cause),
        )
        .catch(fail);
    },
  });
  return stream.on("error", ignore);
}
