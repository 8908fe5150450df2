import { faultError } from "../errors/faults.js";
import { Exchange } from "../exchange/exchange.js";
import type { LocatorModel } from "../model/types.js";
import { refusal } from "../response/refusal.js";
import type { Invoke } from "./invoke.js";
import type { Step } from "./steps.js";

/** Calls a locator, and makes what it returns the request's resource. */
export function locateStep({ label }: LocatorModel, invoke: Invoke): Step {
  const moveTo = (exchange: Exchange, located: unknown): void => {
    if (located === null || located === undefined) throw refusal("no-resource", "This resource does not exist.");
    if (typeof located !== "object" && typeof located !== "function") {
      const problem = `it has no verb, so it is a locator, but it returned a ${typeof located}`;
      throw faultError("bad-locator-result", label, problem, "Add @GET or another verb");
    }
    exchange.resource = located;
  };
  return (exchange) => {
    const located = invoke(exchange);
    return located instanceof Promise ? located.then((value) => moveTo(exchange, value)) : moveTo(exchange, located);
  };
}
