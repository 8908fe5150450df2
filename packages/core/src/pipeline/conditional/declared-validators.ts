import { formatHttpDate, parseHttpDate } from "guernsey/internal/http";
import { evaluateResponse } from "../../conditional/evaluate.js";
import { markVariant } from "../../conditional/representations.js";
import { Exchange } from "../../exchange/exchange.js";
import { OutgoingResponse } from "../../exchange/outgoing.js";
import type { HeaderRecord } from "../../response/header-map.js";

/** A database's clock may be a little ahead of ours. Changing its dates would fail honest If-Unmodified-Since. */
const CLOCK_TOLERANCE_MILLISECONDS = 60_000;

/** Puts what `@Validators` gave on a successful result, and makes its tag that of the representation. */
export function addValidators(exchange: Exchange, outgoing: OutgoingResponse): void {
  const { fields, entity } = outgoing;
  const { validators, selection } = exchange;
  if (validators) {
    if (validators.etag) fields.etag ??= String(validators.etag);
    if (validators.lastModified) fields["last-modified"] ??= formatHttpDate(validators.lastModified);
    if (isChosenByWriter(exchange)) markVariant(exchange, { mediaType: outgoing.mediaType });
    // The method may have chosen a variant or set a tag, which the first evaluation knew nothing of.
    if (outgoing.status === 200) evaluateResponse(exchange, outgoing);
    if (outgoing.status === 304) outgoing.entity = undefined;
  }
  // A write's answer without an entity is no representation, and keeps the plain tag.
  const suffix =
    fields.etag && (validators || entity != null) && exchange.conditionalRules?.suffixFor(selection?.produced);
  if (suffix) fields.etag = `${String(fields.etag).slice(0, -1)}${suffix}"`;
}

/** RFC 9110 8.8.2.1: a date in the future would pass for unmodified through every change until then. */
export function limitLastModified(fields: HeaderRecord): void {
  const header = fields["last-modified"];
  if (typeof header !== "string") return;
  const time = parseHttpDate(header) ?? 0;
  if (time > Date.now() + CLOCK_TOLERANCE_MILLISECONDS) fields["last-modified"] = formatHttpDate(new Date());
}

/** Without `@Produces`, Accept may still pick among the application's writers. */
function isChosenByWriter({ selection, vary }: Exchange): boolean {
  return vary !== undefined && !selection?.produced && !selection?.variesByAccept && /\bAccept(?!-)/.test(vary);
}
