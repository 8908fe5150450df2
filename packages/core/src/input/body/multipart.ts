import { PassThrough, type Readable } from "node:stream";
import { Dicer } from "@fastify/busboy";
import { MediaType } from "guernsey/internal/http";
import { type EntityPart, Multipart } from "../../api/multipart.js";
import { refusal } from "../../response/refusal.js";
import { WebApplicationException } from "../../response/web-application-exception.js";
import { ignore } from "../../support/eventually.js";
import { entityBody, sourceOf } from "./entity-body.js";
import { describePart } from "./part-headers.js";

type Found = [headers: Record<string, string[]>, content: Readable];

/** Uses busboy's splitter itself, because the layer above it drops a part's charset and skips bad parts in silence. */
export class MultipartStream extends Multipart {
  readonly #boundary: string;

  constructor(
    private readonly body: Readable,
    type: MediaType,
    private readonly partLimit: number,
  ) {
    super();
    this.#boundary = type.parameters.boundary ?? "";
    if (!/^.{1,200}$/.test(this.#boundary)) {
      throw refusal(
        "malformed-body",
        "The multipart Content-Type has no boundary. Let the client library set this header.",
      );
    }
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<EntityPart> {
    const parser = new Dicer({ boundary: this.#boundary });
    const open = new Set<Readable>();
    const found = new PassThrough({ objectMode: true }).on("error", ignore);
    let count = 0;
    let headless = 0;
    const fail = (cause: unknown): void => {
      const error = cause instanceof WebApplicationException ? cause : malformed(cause);
      this.body.unpipe(parser);
      for (const stream of [found, ...open]) stream.destroy(error);
    };
    parser.on("part", (part) => {
      part.on("error", fail);
      if (found.destroyed) return;
      if (++count > this.partLimit) {
        return fail(refusal("too-many-parts", `The body has more than ${this.partLimit} parts (limits.parts).`));
      }
      const content = part.pipe(new PassThrough()).on("error", ignore);
      open.add(content);
      headless++;
      // If its reader gives up on it, the rest of the part must still flow past.
      content.on("close", () => open.delete(content) && part.unpipe(content).resume());
      part.on("header", (headers) => {
        headless--;
        found.write([headers, content]);
      });
    });
    parser
      .on("error", fail)
      .on("finish", () => (headless > 0 ? fail(new Error("A part has no headers")) : found.end()));
    this.body.on("error", fail).pipe(parser);
    if (this.body.errored) fail(this.body.errored);
    try {
      for await (const [lines, content] of found as AsyncIterable<Found>) {
        const headers = describePart(lines);
        yield { ...headers, ...entityBody(sourceOf(content), headers.mediaType) };
        content.destroy();
      }
    } finally {
      this.body.unpipe(parser);
    }
  }
}

function malformed(cause: unknown): Error {
  return refusal("malformed-body", `The multipart body is not valid: ${(cause as Error).message}.`, { cause });
}
