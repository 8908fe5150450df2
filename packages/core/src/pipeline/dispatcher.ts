import { faultError } from "../errors/faults.js";
import { Exchange } from "../exchange/exchange.js";
import { queryOf } from "../exchange/uri-values.js";
import { type Hop, Router } from "../matching/router.js";
import type { LocatorModel, ResourceModel } from "../model/types.js";
import { refusal } from "../response/refusal.js";
import { type Class, classOf } from "../support/classes.js";
import type { Eventually } from "../support/eventually.js";
import { quote } from "../support/quote.js";
import { Plans } from "./plans.js";
import { selectMethod } from "./select-method.js";
import { runSteps } from "./steps.js";
import { Way } from "./way.js";

/** Follows the path from the roots through the locators, and runs the method at its end. */
export class Dispatcher {
  constructor(
    private readonly roots: Router,
    private readonly plans: Plans,
    private readonly start: Way,
  ) {}

  dispatch(exchange: Exchange): Eventually<void> {
    exchange.stage = "matching";
    // A broken escape in the query is refused whether or not a parameter reads it, like one in the path.
    if (!exchange.target.isPlain) queryOf(exchange);
    return this.#follow(exchange, undefined, this.start, 0);
  }

  /** `from` is the locator that has just run, if any. It loops, so that depth costs no stack. */
  #follow(exchange: Exchange, from: LocatorModel | undefined, wayIn: Way, hopsIn: number): Eventually<void> {
    let previous = from;
    let way = wayIn;
    for (let hops = hopsIn; !exchange.outgoing; hops++) {
      const router = previous ? this.#routerAfter(exchange, previous) : this.roots;
      const hop = router.match(exchange.target.path, exchange.hop, exchange.trace);
      if (!hop) throw noResource(exchange);
      exchange.hop = hop;
      const { methods, locator } = hop.route;
      if (methods) {
        const choice = selectMethod(exchange, methods);
        if (choice !== "options") exchange.selection = choice;
        const plan = choice === "options" ? this.plans.optionsOf(methods) : this.plans.of(choice.method);
        return runSteps(plan.enter(exchange, way).steps, exchange);
      }
      previous = locator as LocatorModel;
      if (hops >= exchange.settings.limits.locatorHops) throw tooManyHops(hop, previous, hops);
      const { steps, beyond } = this.plans.of(previous).enter(exchange, way);
      const pending = runSteps(steps, exchange);
      if (pending) return this.#resume(pending, exchange, previous, beyond, hops + 1);
      way = beyond;
    }
  }

  #resume(pending: Promise<void>, exchange: Exchange, locator: LocatorModel, way: Way, hops: number): Promise<void> {
    return pending.then(() => this.#follow(exchange, locator, way, hops));
  }

  #routerAfter({ resource, trace }: Exchange, locator: LocatorModel): Router {
    const router = this.plans.routerOf(
      typeof resource === "function" ? (resource as Class) : classOf(resource as object),
      locator,
    );
    trace?.({ kind: "located", locator, resource: router.resources[0] as ResourceModel });
    return router;
  }
}

export function noResource({ target }: Exchange): Error {
  return refusal("no-resource", `No resource has the path ${quote(target.basePath + target.path)}.`);
}

/** A path that is merely deep is the client's doing; locators that go round without using any of it are ours. */
export function tooManyHops(hop: Hop, { label }: LocatorModel, limit: number): Error {
  let earlier = hop;
  for (let back = 0; back < limit / 2 && earlier.parent; back++) earlier = earlier.parent;
  if (earlier.end < hop.end)
    return refusal("too-many-locators", `The path leads through more than ${limit} locators (limits.locatorHops).`);
  const problem = `${limit} locators ran, and the last ones consumed none of the path (limits.locatorHops)`;
  return faultError(
    "locator-loop",
    label,
    problem,
    "Give the locator a @Path that consumes a segment, or end the recursion",
  );
}
