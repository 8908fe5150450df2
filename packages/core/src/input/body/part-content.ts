import { isUtf8 } from "node:buffer";
import { once } from "node:events";
import type { Readable } from "node:stream";
import { MediaType } from "guernsey/internal/http";
import type { EntityPart } from "../../api/multipart.js";
import { refusal } from "../../response/refusal.js";
import { WebApplicationException } from "../../response/web-application-exception.js";
import { quote } from "../../support/quote.js";
import { entityBody, sourceOf, textOf } from "./entity-body.js";
import type { PartHeaders } from "./part-headers.js";

/** `formCharset` is what the form says of all its fields. Clients say it carelessly, so valid UTF-8 outranks it. */
export function partOf(headers: PartHeaders, content: Readable, formCharset: string | undefined): EntityPart {
  const { name, mediaType } = headers;
  const source = sourceOf(content);
  const text = async (): Promise<string> => {
    const bytes = await source.bytes();
    const type = formCharset && !mediaType.charset && !isUtf8(bytes) ? mediaType.withCharset(formCharset) : mediaType;
    try {
      return textOf(bytes, type);
    } catch (cause) {
      if (!(cause instanceof WebApplicationException) || cause.response.status !== 400) throw cause;
      const remedy =
        "Send it as UTF-8, or name its charset in a field _charset_ before it, " +
        'or in the part\'s own header, as in "Content-Type: text/plain; charset=windows-1252"';
      const detail = `The part ${quote(name)} is not valid ${type.charset ?? "utf-8"}. ${remedy}.`;
      throw refusal("malformed-body", detail, { cause });
    }
  };
  return { ...headers, ...entityBody(source, mediaType), text };
}

/** A file input in which nothing was chosen is sent as a file with no name and no bytes. */
export async function isUnusedFileInput({ fileName, mediaType }: PartHeaders, content: Readable): Promise<boolean> {
  const isNameless = fileName === "" || (!fileName && mediaType.essence === MediaType.APPLICATION_OCTET_STREAM);
  if (!isNameless) return false;
  if (content.errored) throw content.errored;
  // A stream that has ended with nothing in it says so by "end" alone.
  const waiting = new AbortController();
  const { signal } = waiting;
  await Promise.race([once(content, "readable", { signal }), once(content, "end", { signal })]).finally(() =>
    waiting.abort(),
  );
  return content.readableLength === 0;
}
