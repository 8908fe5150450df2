import { HttpSyntaxError, MediaType } from "guernsey/internal/http";
import { unsupportedType } from "../entity/read/unsupported-type.js";
import { Exchange } from "../exchange/exchange.js";
import { MethodSet, type Selection } from "../matching/method-set.js";
import { mergeVary } from "../response/header-map.js";
import { refusal } from "../response/refusal.js";
import { quote } from "../support/quote.js";

/** The method for this request, or "options" for the automatic answer. Throws the 405, 415 or 406. */
export function selectMethod(exchange: Exchange, set: MethodSet): Selection | "options" {
  const { method: verb, trace } = exchange;
  const accept = exchange.headers.accept === undefined ? undefined : exchange.header("accept");
  const sent = set.readsContentType(verb) ? sentType(exchange) : undefined;
  let choice = set.select(verb, sent, accept, trace);
  if (choice === 415 && !exchange.transport.hasBody) {
    // Many clients send one Content-Type on every request. With no body, and no need of one, it says nothing.
    const other = set.select(verb, undefined, accept, trace);
    if (typeof other !== "object" || !other.method.parameters.some(({ kind }) => kind === "entity")) choice = other;
  }
  if (typeof choice === "object" ? choice.variesByAccept : choice === 406)
    exchange.vary = mergeVary(exchange.vary, "Accept");
  if (typeof choice !== "number") return choice;

  const methods = set.methodsFor(verb);
  if (choice === 415)
    throw unsupportedType(
      sent,
      methods.flatMap(({ consumes = [] }) => consumes),
    );
  if (choice === 405) {
    const allow = set.verbs.join(", ");
    throw refusal("method-not-allowed", `This resource does not take ${quote(verb)}. Use ${allow}.`, {
      headers: { allow },
    });
  }
  const offered = new Set(methods.flatMap(({ produces = [] }) => produces.map(({ type }) => String(type))));
  throw refusal(
    "not-acceptable",
    `Accept admits none of this resource's media types. Accept ${[...offered].join(" or ")}.`,
  );
}

function sentType(exchange: Exchange): MediaType | undefined {
  try {
    return exchange.mediaType;
  } catch (error) {
    if (error instanceof HttpSyntaxError && !exchange.transport.hasBody) return undefined;
    throw error;
  }
}
