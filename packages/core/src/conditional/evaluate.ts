import {
  type Conditions,
  type CurrentValidators,
  EntityTag,
  evaluateConditions,
  type Verdict,
} from "guernsey/internal/http";
import { Exchange } from "../exchange/exchange.js";
import { OutgoingResponse } from "../exchange/outgoing.js";
import { isRead } from "../model/verbs.js";
import { exceptionFor, refusalResponse } from "../response/refusal.js";
import { Response, ResponseBuilder } from "../response/response.js";
import { quote } from "../support/quote.js";
import { canEvaluate, conditionsOf, hasCondition } from "./conditions.js";
import { validatorsFromHeaders } from "./validators.js";

/** Null if the request may go ahead. `current` is null for a resource that does not exist. */
export function evaluate(exchange: Exchange, current: CurrentValidators | null): ResponseBuilder | null {
  if (exchange.isProbing) return null;
  const conditions = conditionsOf(exchange);
  if (exchange.needsPrecondition && !canEvaluate(exchange.method, conditions, current)) return preconditionRequired();
  const shown = current && forRepresentation(exchange, current);
  const verdict = evaluateConditions(exchange.method, conditions, shown);
  if (verdict === "proceed") return null;
  if (verdict !== "not-modified") return failure(verdict, conditions, shown);
  return shown?.etag ? Response.notModified(shown.etag) : Response.notModified().lastModified(shown?.lastModified);
}

/** Holds a read's conditions against the 200 that it has got: makes that a 304, or throws the 412. */
export function evaluateResponse(exchange: Exchange, outgoing: OutgoingResponse): void {
  if (!hasCondition(exchange)) return;
  const answer = evaluate(exchange, validatorsFromHeaders(outgoing.fields));
  if (answer?.statusCode === 304) outgoing.status = 304;
  else if (answer) throw exceptionFor(answer);
}

function forRepresentation(exchange: Exchange, current: CurrentValidators): CurrentValidators {
  const { etag, lastModified } = current;
  const suffix = exchange.conditionalRules?.suffixFor(exchange.selection?.produced);
  return etag && suffix && isRead(exchange.method)
    ? { etag: new EntityTag(etag.value + suffix, etag.weak), lastModified }
    : current;
}

export function preconditionRequired(): ResponseBuilder {
  return refusalResponse(
    "precondition-required",
    "This request must be conditional. Send If-Match with the ETag that you last read, If-None-Match: * to create " +
      "the resource, or If-Unmodified-Since if it has a Last-Modified.",
  );
}

export function malformedCondition(name: string, value = ""): ResponseBuilder {
  const bare = /^(?:W\/)?"?([\w.:+/=-]{1,80})"?$/.exec(value.trim())?.[1] ?? "abc";
  const detail = `${name} holds ${quote(value)}, which is neither * nor a list of tags. A tag is quoted: ${name}: "${bare}"`;
  return refusalResponse("malformed-condition", detail);
}

function failure(
  verdict: Exclude<Verdict, "proceed" | "not-modified">,
  conditions: Conditions,
  current: CurrentValidators | null,
): ResponseBuilder {
  const failed = (detail: string): ResponseBuilder => refusalResponse("precondition-failed", detail);
  switch (verdict) {
    case "if-match-malformed":
      return malformedCondition("If-Match", conditions.ifMatch);
    case "if-none-match-malformed":
      return malformedCondition("If-None-Match", conditions.ifNoneMatch);
    case "if-match-weak":
      return failed(
        'If-Match compares strong tags only, and the tag is weak (W/"..."). A proxy that compresses responses ' +
          "weakens their tags: read the resource again with Accept-Encoding: identity.",
      );
    case "if-match-failed":
      return failed(
        current
          ? "If-Match does not name the current ETag. Read the resource again."
          : "If-Match was sent, but the resource does not exist.",
      );
    case "if-none-match-failed":
      return failed("If-None-Match was sent, but the resource exists and matches it.");
    case "if-unmodified-since-failed":
      return failed("The resource has changed since the date in If-Unmodified-Since. Read it again.");
  }
}
