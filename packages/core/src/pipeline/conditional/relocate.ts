import { hasCondition } from "../../conditional/conditions.js";
import { Turns } from "../../conditional/turns.js";
import { Exchange } from "../../exchange/exchange.js";
import { isWrite } from "../../model/verbs.js";
import { ConflictException } from "../../response/exceptions.js";
import { refusal } from "../../response/refusal.js";
import { classOf } from "../../support/classes.js";
import type { Eventually } from "../../support/eventually.js";
import { runSteps, type Step } from "../steps.js";

type Place = Pick<Exchange, "hop" | "resource">;

interface PassedLocator extends Place {
  readonly steps: readonly Step[];
  readonly clock: number;
}

const newTrail = (): PassedLocator[] => [];

/** A locator's steps, behind one that notes them for `relocate`. */
export function repeatable(steps: readonly Step[], turns: Turns): Step[] {
  const note: Step = (exchange) => {
    const { method, hop, resource } = exchange;
    if (isWrite(method)) exchange.once(newTrail).push({ hop, resource, steps, clock: turns.clock });
  };
  return [note, ...steps];
}

/**
 * Locators run before the turn, and often hand what they loaded to the sub-resource. If the resource has been written
 * since, that is stale, and the validators would vouch for it. So they run again, without their guards.
 */
export function relocate(exchange: Exchange, identity: string, turns: Turns): Eventually<void> {
  const trail = exchange.once(newTrail);
  const [first] = trail;
  if (!first || !turns.mayBeWrittenSince(identity, first.clock)) return;
  const steps = [...trail.flatMap((passed) => [returnTo(passed), ...passed.steps]), returnTo(exchange)];
  exchange.resource = first.resource;
  exchange.matchedResources.length = 0;
  return runSteps(steps, exchange);
}

/** The method was chosen for the classes found at first, and cannot run on others. */
function returnTo({ hop, resource }: Place): Step {
  return (exchange) => {
    exchange.hop = hop;
    if (typeOf(exchange.resource) === typeOf(resource)) return;
    const detail = "Another write has changed what this resource is. Read it again.";
    throw hasCondition(exchange) ? refusal("precondition-failed", detail) : new ConflictException(detail);
  };
}

function typeOf(resource: Place["resource"]): unknown {
  return typeof resource === "object" ? classOf(resource) : resource;
}
