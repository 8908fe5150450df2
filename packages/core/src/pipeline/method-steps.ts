import { canEvaluate, conditionsOf } from "../conditional/conditions.js";
import { preconditionRequired } from "../conditional/evaluate.js";
import { representationRules } from "../conditional/representations.js";
import { Turns } from "../conditional/turns.js";
import { Writers } from "../entity/write/writers.js";
import { type ConditionalRules, Exchange } from "../exchange/exchange.js";
import { answerWith } from "../exchange/result.js";
import { flattenBeans, valuesOf } from "../model/describe-injection.js";
import type { MemberModel, MethodModel, ResourceModel } from "../model/types.js";
import { isWrite } from "../model/verbs.js";
import { exceptionFor } from "../response/refusal.js";
import { AUTO_ETAG_RULES, autoETagStep } from "./conditional/auto-etag.js";
import { turnSteps } from "./conditional/turn-steps.js";
import { validatorsStep } from "./conditional/validators-step.js";
import { ExceptionMappers } from "./exception-mappers.js";
import type { Invoke } from "./invoke.js";
import type { Step } from "./steps.js";

export interface MethodTools {
  readonly resource: ResourceModel;
  readonly readyResource: Step;
  readonly invokerOf: (member: MemberModel) => Invoke;
  readonly turns: Turns;
  readonly writers: Writers;
  readonly mappers: ExceptionMappers;
}

/** What follows the guards: receive the entity → take the turn → ready the resource → preconditions → the method. */
export function methodSteps(method: MethodModel, tools: MethodTools): Step[] {
  const { resource, readyResource, invokerOf, turns, writers, mappers } = tools;
  const { validators, autoETag, requirePrecondition, verb } = method;
  const call = callStep(invokerOf(method));
  if (!validators && !autoETag)
    return requirePrecondition ? [requireCondition, readyResource, call] : [readyResource, call];

  const siblings = resource.methods.filter(({ template }) => template.key === method.template.key);
  const gets = siblings.filter((sibling) => sibling.verb === "GET");
  const rules = validators ? representationRules(gets) : AUTO_ETAG_RULES;
  const steps: Step[] = [];
  if (rules) steps.push(ruleStep(rules));
  if (requirePrecondition) steps.push(validators ? expectCondition : requireCondition);
  if (isWrite(verb)) {
    // Every writer of the resource must agree on its name, so all of them go by the same path values.
    const named = flattenBeans(
      [...siblings, ...(validators ? [validators] : [])].flatMap(({ parameters }) => parameters),
    );
    const pathValues = named.filter((value) => value.kind === "parameter" && value.place === "path");
    steps.push(...turnSteps([...flattenBeans([...method.parameters, ...valuesOf(resource)]), ...pathValues], turns));
  }
  steps.push(readyResource);
  if (validators) steps.push(validatorsStep(validators, invokerOf(validators)));
  if (autoETag && isWrite(verb)) {
    const probes = gets.map((get) => ({ method: get, invoke: invokerOf(get) }));
    steps.push(autoETagStep(probes, writers, (error) => mappers.statusOf(error)));
  }
  return [...steps, call];
}

function ruleStep(rules: ConditionalRules): Step {
  return (exchange) => {
    exchange.conditionalRules = rules;
  };
}

function callStep(invoke: Invoke): Step {
  return (exchange) => {
    const result = invoke(exchange);
    return result instanceof Promise
      ? result.then((value) => answerWithResult(exchange, value))
      : answerWithResult(exchange, result);
  };
}

function answerWithResult(exchange: Exchange, result: unknown): void {
  answerWith(exchange, result).isResult = true;
}

/** The 428 is left to the evaluation, which knows whether the resource exists and whether it has a date. */
function expectCondition(exchange: Exchange): void {
  exchange.needsPrecondition = true;
}

function requireCondition(exchange: Exchange): void {
  if (!canEvaluate(exchange.method, conditionsOf(exchange))) throw exceptionFor(preconditionRequired());
  expectCondition(exchange);
}
