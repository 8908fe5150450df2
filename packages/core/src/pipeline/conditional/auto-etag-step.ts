import { type CurrentValidators, evaluateConditions } from "guernsey/internal/http";
import { conditionsOf, hasCondition } from "../../conditional/conditions.js";
import { Exchange } from "../../exchange/exchange.js";
import type { Step } from "../steps.js";
import type { Probe } from "./probe.js";
import { enforce } from "./validators-step.js";

/** Holds a conditional write against what the resource's GET methods give now. */
export function autoETagStep(probes: readonly Probe[]): Step {
  const check = async (exchange: Exchange): Promise<void> => {
    const representations: CurrentValidators[] = [];
    for (const probe of probes) representations.push(...(await probe.representations(exchange)));
    enforce(exchange, deciding(exchange, representations));
  };
  return (exchange) => (hasCondition(exchange) ? check(exchange) : undefined);
}

/** Any one representation is enough to fail If-None-Match, and after that to pass If-Match. */
function deciding(exchange: Exchange, representations: readonly CurrentValidators[]): CurrentValidators | null {
  const conditions = conditionsOf(exchange);
  const having = (verdict: string): CurrentValidators | undefined =>
    representations.find((current) => evaluateConditions(exchange.method, conditions, current) === verdict);
  const noneMatch = { ...conditions, ifMatch: undefined, ifUnmodifiedSince: undefined };
  const excluded = representations.find(
    (current) => evaluateConditions(exchange.method, noneMatch, current) !== "proceed",
  );
  return excluded ?? having("proceed") ?? having("if-match-weak") ?? representations[0] ?? null;
}
