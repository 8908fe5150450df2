import { encodeUriReference, formatHttpDate, HttpSyntaxError } from "guernsey/internal/http";
import { Exchange } from "../exchange/exchange.js";
import { baseUriOf } from "../exchange/origin.js";
import { OutgoingResponse } from "../exchange/outgoing.js";
import { mergeVary } from "../response/header-map.js";
import { quote } from "../support/quote.js";

/** Adds what the chosen method's decorators promise. Response filters come after this, and can change it. */
export function addDeclaredHeaders(exchange: Exchange, outgoing: OutgoingResponse): void {
  const { fields, status, isResult } = outgoing;
  const { selection, validators, conditionalRules } = exchange;
  if (selection?.method.cache && (status === 304 || (isResult && outgoing.isSuccess))) {
    fields["cache-control"] ??= String(selection.method.cache);
  }
  if (!isResult || !outgoing.isSuccess) return;
  if (validators?.etag) fields.etag ??= String(validators.etag);
  if (validators?.lastModified) fields["last-modified"] ??= formatHttpDate(validators.lastModified);
  // A write's answer without an entity is no representation, and keeps the plain tag.
  if (conditionalRules && fields.etag && (validators || outgoing.entity != null)) {
    const suffix = conditionalRules.suffixFor(selection?.produced);
    if (suffix) fields.etag = `${String(fields.etag).slice(0, -1)}${suffix}"`;
  }
}

/** Adds what HTTP requires of this response. It runs before the response filters, and again after them. */
export function addRequiredHeaders(exchange: Exchange, { fields, status }: OutgoingResponse): void {
  if (exchange.vary) fields.vary = mergeVary(fields.vary, exchange.vary);
  if (fields.location !== undefined) fields.location = absolute(exchange, String(fields.location));
  if (status === 401) fields["www-authenticate"] ??= exchange.settings.challenge;
  if (status === 405)
    fields.allow ??= exchange.hop?.route.methods?.verbs.filter((verb) => verb !== exchange.method).join(", ") ?? "";
}

function absolute(exchange: Exchange, location: string): string {
  const reference = encodeUriReference(location);
  if (URL.canParse(reference)) return reference;
  const base = baseUriOf(exchange);
  if (URL.canParse(reference, base.href)) return new URL(reference, base).href;
  throw new HttpSyntaxError(`The Location ${quote(location)} is not a URI`);
}
