import { PassThrough, type Readable } from "node:stream";
import { MediaType } from "guernsey/internal/http";
import { type EntityPart, Multipart } from "../../api/multipart.js";
import { refusal } from "../../response/refusal.js";
import { WebApplicationException } from "../../response/web-application-exception.js";
import { ignore } from "../../support/eventually.js";
import { onDemand } from "../../support/on-demand.js";
import { withoutPadding } from "./boundary-padding.js";
import { isUnusedFileInput, partOf } from "./part-content.js";
import { describePart, type PartHeaders } from "./part-headers.js";

type Found = [headers: Record<string, string[]>, content: Readable];

const busboy = onDemand(() => import("./dicer.js"));

/** Uses busboy's splitter itself, because the layer above it drops a part's charset and skips bad parts in silence. */
export class MultipartStream extends Multipart {
  #count = 0;

  constructor(
    private readonly body: Readable,
    private readonly type: MediaType,
    private readonly partLimit: number,
  ) {
    super();
    boundaryOf(type);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<EntityPart> {
    let charset = this.type.charset;
    for await (const [headers, content] of this.#split(this.body, this.type)) {
      const part = partOf(headers, content, charset);
      const { name, fileName, mediaType } = part;
      if (mediaType.essence === "multipart/mixed" && fileName === undefined) {
        // Several files under one name, as RFC 2388 had it and `curl -F 'doc=@a,b'` still does.
        for await (const [inner, file] of this.#split(content, mediaType, name)) yield partOf(inner, file, charset);
      } else if (!(await isUnusedFileInput(headers, content))) {
        if (name === "_charset_" && fileName === undefined) charset = (await part.text()).toLowerCase() || charset;
        yield part;
      }
    }
  }

  /** `field` is the name of the part that `body` is the content of, if it is one. */
  async *#split(body: Readable, type: MediaType, field?: string): AsyncGenerator<[PartHeaders, Readable]> {
    const boundary = boundaryOf(type);
    body.on("error", ignore);
    const { Dicer } = await busboy();
    const unpadded = withoutPadding(boundary);
    const parser = new Dicer({ boundary });
    const open = new Set<Readable>();
    const found = new PassThrough({ objectMode: true }).on("error", ignore);
    let headless = 0;
    const fail = (cause: unknown): void => {
      const error = cause instanceof WebApplicationException ? cause : malformed(cause);
      body.unpipe(unpadded);
      for (const stream of [found, ...open]) stream.destroy(error);
    };
    parser.on("part", (part) => {
      part.on("error", fail);
      if (found.destroyed) return;
      if (++this.#count > this.partLimit) {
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
    body.on("error", fail).pipe(unpadded).pipe(parser);
    if (body.errored) fail(body.errored);
    try {
      for await (const [lines, content] of found as AsyncIterable<Found>) {
        yield [describePart(lines, field), content];
        content.destroy();
      }
    } finally {
      body.unpipe(unpadded);
    }
  }
}

function boundaryOf({ parameters: { boundary = "" } }: MediaType): string {
  if (/^.{1,200}$/.test(boundary)) return boundary;
  throw refusal(
    "malformed-body",
    "The multipart Content-Type has no boundary. Let the client library set this header.",
  );
}

function malformed(cause: unknown): Error {
  const rule = "It must start with --boundary and end with --boundary--, and its lines must end in CRLF";
  return refusal("malformed-body", `The multipart body is not valid: ${(cause as Error).message}. ${rule}.`, { cause });
}
