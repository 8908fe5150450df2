import { Readable, type Transform } from "node:stream";
import { createBrotliDecompress, createGunzip, createInflate } from "node:zlib";
import { splitHeaderList } from "guernsey/internal/http";
import { Exchange } from "../../exchange/exchange.js";
import { refusal } from "../../response/refusal.js";
import { type Eventually, ignore } from "../../support/eventually.js";
import { quote } from "../../support/quote.js";
import { replay } from "./entity-body.js";
import { tooLarge, watchBody } from "./watch-body.js";

const DECOMPRESSORS = new Map<string, () => Transform>([
  ["gzip", createGunzip],
  ["x-gzip", createGunzip],
  ["deflate", createInflate],
  ["br", createBrotliDecompress],
]);
const MOST_CODINGS = 2;

const createBody = (exchange: Exchange): RequestBody => new RequestBody(exchange);

export function bodyOf(exchange: Exchange): RequestBody {
  return exchange.once(createBody);
}

/** The request's body, decompressed and held to its limits. */
export class RequestBody {
  #bytes: Eventually<Buffer> | undefined;
  #received: Readable | undefined;

  constructor(private readonly exchange: Exchange) {}

  /** All of it, kept, so that a form can serve both `@FormParam` and the entity. */
  bytes(): Eventually<Buffer> {
    this.#bytes ??= new Promise<Buffer>((resolve, reject) => {
      const source = this.#codings().length === 0 ? this.exchange.transport.body : this.#open();
      const chunks: Buffer[] = [];
      watchBody(source, this.exchange.bodyLimit, this.exchange.settings.limits.bodyTimeout, {
        data: (chunk) => chunks.push(chunk),
        end: () => {
          this.#bytes = chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks);
          resolve(this.#bytes);
        },
        fail: reject,
      });
    });
    return this.#bytes;
  }

  stream(): Readable {
    return this.#bytes ? replay(this.#bytes) : this.#open();
  }

  /** Fails the stream, if the client is still sending it. */
  interrupt(error: Error): void {
    if (!this.exchange.transport.body.readableEnded) this.#received?.destroy(error);
  }

  #open(): Readable {
    const codings = this.#codings();
    this.#received = this.#guard(this.exchange.transport.body, this.exchange.settings.limits.bodyTimeout);
    return codings.reduceRight((encoded, createDecompressor) => {
      const decompressor = createDecompressor();
      encoded.on("error", (error) => decompressor.destroy(error)).pipe(decompressor);
      this.exchange.transport.onClose(() => decompressor.destroy());
      return this.#guard(decompressor, Number.POSITIVE_INFINITY);
    }, this.#received);
  }

  #guard(source: Readable, timeout: number): Readable {
    const guarded: Readable = new Readable({
      read: () => source.resume(),
      destroy: (error, done) => {
        stop();
        done(error);
      },
    });
    const stop = watchBody(source, this.exchange.bodyLimit, timeout, {
      data: (chunk) => guarded.push(chunk) || source.pause(),
      end: () => guarded.push(null),
      fail: (error) => guarded.destroy(error),
    });
    this.exchange.onEnd(() => guarded.destroy());
    return guarded.on("error", ignore);
  }

  /** Refuses, before a byte is read, a body that announces too much or an encoding that we cannot undo. */
  #codings(): (() => Transform)[] {
    const { transport, bodyLimit, headers } = this.exchange;
    if (Number(headers["content-length"]) > bodyLimit) throw tooLarge(bodyLimit);
    const header = headers["content-encoding"];
    if (header === undefined || transport.isBodyDecoded) return [];
    const names = splitHeaderList(String(header).toLowerCase()).filter((name) => name !== "identity");
    const decompressors = names.flatMap((name) => DECOMPRESSORS.get(name) ?? []);
    if (decompressors.length === names.length && names.length <= MOST_CODINGS) return decompressors;
    const detail = `The Content-Encoding ${quote(String(header))} is not supported. Use gzip, deflate, br or none.`;
    throw refusal("unsupported-encoding", detail, { headers: { "accept-encoding": "gzip, deflate, br" } });
  }
}
