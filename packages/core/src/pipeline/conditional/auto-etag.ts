import { Blob } from "node:buffer";
import { MediaType } from "guernsey/internal/http";
import { EntityTags } from "../../conditional/entity-tags.js";
import { evaluateResponse } from "../../conditional/evaluate.js";
import { type Body, closeWithResponse, isSource } from "../../entity/write/sources.js";
import { Writers } from "../../entity/write/writers.js";
import { type ConditionalRules, Exchange } from "../../exchange/exchange.js";
import { OutgoingResponse } from "../../exchange/outgoing.js";
import { andThen, type Eventually } from "../../support/eventually.js";

/** Where filters or interceptors change the bytes, the tag gets a suffix for the change, which a write may ignore. */
export const AUTO_ETAG_RULES: ConditionalRules = { suffixFor: () => "", suffixPattern: /~sent:[\w-]+"/g };

/** Tags a result as the method gave it, before any filter: this is the tag that a write can work out again. */
export function tagResult(exchange: Exchange, outgoing: OutgoingResponse, writers: Writers): Eventually<void> {
  const { entity, fields } = outgoing;
  if (outgoing.status !== 200 || entity == null || fields.etag || isSource(entity) || entity instanceof Blob) return;
  outgoing.mediaType ??= writers.typeFor(exchange, outgoing);
  return andThen(writers.write(exchange, outgoing, entity, outgoing.mediaType as MediaType), (body) => {
    if (isSource(body)) closeWithResponse(exchange, body);
    if (!isBuffered(body)) return;
    outgoing.autoTag = { value: digestOf(outgoing, body), body };
    fields.etag = `"${outgoing.autoTag.value}"`;
  });
}

/** Makes the tag fit the bytes as they leave, then turns the response into a 304 if the client has them. */
export function revalidate(exchange: Exchange, outgoing: OutgoingResponse, body: Body | undefined): void {
  const { autoTag, fields, written } = outgoing;
  const { responseFilters, writerInterceptors } = exchange.interception;
  const mayHaveChanged = responseFilters.length > 0 || writerInterceptors.length > 0;
  if (autoTag && mayHaveChanged && fields.etag === `"${autoTag.value}"`) {
    const sent = isBuffered(body) ? body : written;
    const digest = isBuffered(sent) ? digestOf(outgoing, sent) : undefined;
    if (digest === undefined) delete fields.etag;
    else if (digest !== autoTag.value) fields.etag = `"${autoTag.value}~sent:${digest}"`;
  }
  evaluateResponse(exchange, outgoing);
}

function isBuffered(body: unknown): body is string | Uint8Array {
  return typeof body === "string" || body instanceof Uint8Array;
}

function digestOf({ fields }: OutgoingResponse, body: string | Uint8Array): string {
  const description = `${fields["content-type"]}\n${fields["content-encoding"] ?? ""}`;
  return EntityTags.builder().add(description).add(body).build().value;
}
