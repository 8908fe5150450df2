import type { Readable } from "node:stream";
import { faultError } from "../../errors/faults.js";
import { Exchange } from "../../exchange/exchange.js";
import type { Eventually } from "../../support/eventually.js";
import { passErrors } from "../pass-errors.js";
import { type CreateDecompressor, decompressorsFor } from "./content-codings.js";
import { replay } from "./entity-body.js";
import { guardedStream } from "./guarded-stream.js";
import { collectBody, tooLarge } from "./watch-body.js";

const createBody = (exchange: Exchange): RequestBody => new RequestBody(exchange);

export function bodyOf(exchange: Exchange): RequestBody {
  return exchange.once(createBody);
}

/** The request's body, decompressed and held to its limits. */
export class RequestBody {
  #bytes: Eventually<Buffer> | undefined;
  #stream: Readable | undefined;
  #isOpen = false;

  constructor(private readonly exchange: Exchange) {}

  /** All of it, kept, so that a form can serve both `@FormParam` and the entity. */
  bytes(): Eventually<Buffer> {
    this.#bytes ??= new Promise<Buffer>((resolve, reject) => {
      const codings = this.#admit();
      const source = this.#open(codings);
      const keep = (bytes: Buffer): void => {
        this.#bytes = bytes;
        resolve(bytes);
      };
      const { bodyLimit, transport } = this.exchange;
      const collect = (): void => collectBody(source, bodyLimit, this.#timeoutAfter(codings), keep, reject);
      if (codings.length > 0) collect();
      else transport.takeShortBody(bodyLimit, keep, collect);
    });
    return this.#bytes;
  }

  /** It takes nothing until it is read, so a `@FormParam` that is bound after it still finds the whole body. */
  stream(): Readable {
    if (this.#bytes) return replay(this.#bytes);
    if (this.#stream) return this.#stream;
    const codings = this.#admit();
    const open = (): Readable => (this.#bytes ? replay(this.#bytes) : this.#open(codings));
    this.#stream = guardedStream(this.exchange, open, this.#timeoutAfter(codings));
    return this.#stream;
  }

  /** Fails the stream, if the client is still sending it. */
  interrupt(error: Error): void {
    const { body } = this.exchange.transport;
    if (!body.readableEnded && !(body as { complete?: boolean }).complete) this.#stream?.destroy(error);
  }

  /** Refuses, before a byte is read, a body that announces too much or an encoding that we cannot undo. */
  #admit(): CreateDecompressor[] {
    const { transport, bodyLimit, headers } = this.exchange;
    const { "content-length": length, "content-encoding": encoding } = headers;
    if (Number(length) > bodyLimit) throw tooLarge(bodyLimit);
    const isPlain = encoding === undefined || length === "0" || transport.isBodyDecoded;
    return isPlain ? [] : decompressorsFor(String(encoding));
  }

  #open(codings: readonly CreateDecompressor[]): Readable {
    const { exchange } = this;
    if (this.#isOpen) throw readTwice();
    this.#isOpen = true;
    return codings.reduce((encoded: Readable, createDecompressor, index) => {
      const decompressor = createDecompressor();
      const input = guardedStream(exchange, () => encoded, this.#timeoutAfter(codings.slice(0, index)));
      passErrors(input, decompressor);
      exchange.onEnd(() => decompressor.destroy());
      return input.pipe(decompressor);
    }, exchange.transport.body);
  }

  /** Only what comes straight from the client shows how fast it sends. */
  #timeoutAfter(codings: readonly CreateDecompressor[]): number {
    return codings.length === 0 ? this.exchange.settings.limits.bodyTimeout : Number.POSITIVE_INFINITY;
  }
}

function readTwice(): Error {
  return faultError(
    "wrong-stage",
    "The request's body",
    "it has been read as a stream, and cannot be read again",
    "Read it in one way, or call bytes() first",
  );
}
