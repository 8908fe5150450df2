import { encodeUriReference, HttpSyntaxError } from "guernsey/internal/http";
import { Exchange } from "../exchange/exchange.js";
import { baseUriOf } from "../exchange/origin.js";
import { OutgoingResponse } from "../exchange/outgoing.js";
import { mergeVary } from "../response/header-map.js";
import { quote } from "../support/quote.js";
import { addValidators } from "./conditional/declared-validators.js";

/** Adds what the chosen method's decorators promise. Response filters come after this, and can change it. */
export function addDeclaredHeaders(exchange: Exchange, outgoing: OutgoingResponse): void {
  const { fields } = outgoing;
  const cache = exchange.selection?.method.cache;
  const isSuccessfulResult = outgoing.isResult && outgoing.isSuccess;
  if (cache && (isSuccessfulResult || outgoing.status === 304)) fields["cache-control"] ??= String(cache);
  if (isSuccessfulResult && exchange.conditionalRules) addValidators(exchange, outgoing);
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
