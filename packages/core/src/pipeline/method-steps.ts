import { MediaType } from "guernsey/internal/http";
import { hasCondition } from "../conditional/conditions.js";
import { preconditionRequired } from "../conditional/evaluate.js";
import { representationRules } from "../conditional/representations.js";
import { Turns } from "../conditional/turns.js";
import { isStreamedType } from "../entity/read/raw-readers.js";
import { bodyOf } from "../entity/read/request-body.js";
import { Writers } from "../entity/write/writers.js";
import { type ConditionalRules, Exchange } from "../exchange/exchange.js";
import { answerWith } from "../exchange/result.js";
import { flattenBeans, valuesOf } from "../model/describe-injection.js";
import type { MemberModel, MethodModel, ResourceModel } from "../model/types.js";
import { isWrite } from "../model/verbs.js";
import { exceptionFor } from "../response/refusal.js";
import { AUTO_ETAG_RULES } from "./conditional/auto-etag.js";
import { autoETagStep } from "./conditional/auto-etag-step.js";
import { Probe } from "./conditional/probe.js";
import { turnSteps } from "./conditional/turn-steps.js";
import { validatorsStep } from "./conditional/validators-step.js";
import { ExceptionMappers } from "./exception-mappers.js";
import type { Invoke } from "./invoke.js";
import type { Step } from "./steps.js";

export interface MethodTools {
  readonly resource: ResourceModel;
  readonly readyResource: Step;
  readonly invokerOf: (member: MemberModel) => Invoke;
  readonly hasReaders: boolean;
  readonly turns: Turns;
  readonly writers: Writers;
  readonly mappers: ExceptionMappers;
}

/** What follows the guards: receive the entity → take the turn → ready the resource → preconditions → the method. */
export function methodSteps(method: MethodModel, tools: MethodTools): Step[] {
  const { resource, readyResource, invokerOf, turns, writers, mappers } = tools;
  const { validators, autoETag, requirePrecondition, verb, template } = method;
  const call = callStep(invokerOf(method));
  const requirement = requirePrecondition ? [validators ? expectCondition : requireCondition] : [];
  if (!validators && !autoETag) return [...requirement, ...receiveSteps(method, tools), readyResource, call];

  const gets = resource.methods.filter((other) => other.verb === "GET" && other.template.key === template.key);
  const steps = [ruleStep(validators ? representationRules(gets) : AUTO_ETAG_RULES), ...requirement];
  if (isWrite(verb)) steps.push(...turnSteps(flattenBeans([...method.parameters, ...valuesOf(resource)]), turns));
  steps.push(readyResource);
  if (validators) {
    steps.push(validatorsStep(validators, invokerOf(validators)));
  } else if (isWrite(verb)) {
    const probed = gets.every(isEventStream) ? gets : gets.filter((get) => !isEventStream(get));
    steps.push(autoETagStep(probed.map((get) => new Probe(get, invokerOf(get), writers, mappers))));
  }
  return [...steps, call];
}

/** With the bytes at hand, reading, validating and the call need no promise of their own. A reader may want a stream. */
function receiveSteps({ parameters }: MethodModel, { hasReaders }: MethodTools): Step[] {
  const isBuffered = parameters.some((value) => value.kind === "entity" && !isStreamedType(value.type));
  if (!isBuffered || hasReaders) return [];
  return [(exchange) => exchange.interception.readerInterceptors.length === 0 && bodyOf(exchange).bytes()];
}

/** It has no tag, and to call it would subscribe to the events. */
function isEventStream({ produces }: MethodModel): boolean {
  return produces?.every(({ type }) => type.essence === MediaType.SERVER_SENT_EVENTS) === true;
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
  if (!hasCondition(exchange)) throw exceptionFor(preconditionRequired());
  expectCondition(exchange);
}
