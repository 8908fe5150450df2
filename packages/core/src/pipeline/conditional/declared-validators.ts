import { evaluateResponse } from "../../conditional/evaluate.js";
import { markVariant } from "../../conditional/representations.js";
import { Exchange } from "../../exchange/exchange.js";
import { OutgoingResponse } from "../../exchange/outgoing.js";
import { formatLastModified } from "../../response/last-modified.js";

/** Puts what `@Validators` gave on a successful result, and makes its tag that of the representation. */
export function addValidators(exchange: Exchange, outgoing: OutgoingResponse): void {
  const { fields, entity } = outgoing;
  const { validators, selection } = exchange;
  if (validators) {
    if (validators.etag) fields.etag ??= String(validators.etag);
    if (validators.lastModified) fields["last-modified"] ??= formatLastModified(validators.lastModified);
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

/** Without `@Produces`, Accept may still pick among the application's writers. */
function isChosenByWriter({ selection, vary }: Exchange): boolean {
  return vary !== undefined && !selection?.produced && !selection?.variesByAccept && /\bAccept(?!-)/.test(vary);
}
