import { faultError } from "../errors/faults.js";
import { classOf, labelOf, nameOf } from "../support/classes.js";
import { Response, ResponseBuilder } from "./response.js";
import { WebApplicationException } from "./web-application-exception.js";

export function isResponse(value: unknown): boolean {
  if (value instanceof Response || value instanceof ResponseBuilder) return true;
  return (value as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag] === "Response";
}

/** Any other value would go out as the entity of a 200, and so turn a refusal or an error into a success. */
export function requireResponse(value: unknown, where: string): void {
  if (isResponse(value)) return;
  const given = value === undefined || value === null ? String(value) : nameOf(classOf(Object(value)));
  const remedy =
    value instanceof WebApplicationException
      ? "Give the exception's `response`"
      : "Give a response, as in Response.status(400).entity(value)";
  throw faultError("bad-provider-result", where, `it gave ${given} in place of a Response`, remedy);
}

/** A filter's result is not used, so one that returns its refusal would let the request pass. */
export function refuseReturnedAnswer(result: unknown, filter: object, method: keyof typeof REMEDIES): void {
  if (result === undefined || !(isResponse(result) || result instanceof Error)) return;
  throw faultError(
    "bad-provider-result",
    labelOf(classOf(filter), method),
    "it returned an answer or an error, which a filter cannot do",
    REMEDIES[method],
  );
}

const REMEDIES = {
  filterRequest: "Call request.abortWith(response), or throw an exception",
  filterResponse: "Change the response that it is given",
};
