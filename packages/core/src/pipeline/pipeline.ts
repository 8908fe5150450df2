import type { CurrentValidators } from "guernsey/internal/http";
import type { ContainerResponseFilter } from "../api/filters.js";
import { retag, tagResult } from "../conditional/auto-etag.js";
import { applyRanges } from "../conditional/ranges.js";
import { resourceKeyOf } from "../conditional/resource-key.js";
import { Turns } from "../conditional/turns.js";
import type { Exchange } from "../context/exchange.js";
import { MethodSet } from "../matching/method-set.js";
import { noResource, selectMethod, tooManyHops } from "../matching/select-method.js";
import type { ResourceModel } from "../model/types.js";
import { addCacheControl, addRequiredHeaders } from "../output/headers.js";
import { OutgoingResponse, outgoingOf } from "../output/outgoing.js";
import { send } from "../output/send.js";
import { type Body, closeWithResponse } from "../output/sources.js";
import { writeIntercepted } from "../output/write-entity.js";
import { Writers } from "../output/writers.js";
import { Problem } from "../response/problem.js";
import { refuseReturnedAnswer } from "../response/provider-results.js";
import { typeOf } from "../support/classes.js";
import { andThen, type Eventually, fromUserCode } from "../support/eventually.js";
import { isRead } from "../support/verbs.js";
import { ExceptionMappers, unmapped } from "./exception-mappers.js";
import type { Bindings, MethodPlan } from "./plan.js";
import { Plans } from "./plans.js";
import { run, type Steps } from "./steps.js";
import { validatorsByGet } from "./sub-request.js";
import { arriveAt, locateAgain, located, readValidators, type Stop } from "./way.js";

/** What one application's requests are served with. */
export interface Runtime {
  readonly plans: Plans;
  readonly turns: Turns;
  readonly writers: Writers;
  readonly mappers: ExceptionMappers;
}

/**
 * A request's way, from the top of this file to its end. `yield` waits like `await`. Whoever answers ends the way:
 * `run` takes no further step once a filter, the host or the method has.
 */
export function* serve(exchange: Exchange, runtime: Runtime, handling = handle(exchange, runtime)): Steps {
  try {
    yield run(handling, exchange);
    yield run(respond(exchange, runtime.writers), exchange.request.transport);
  } catch (error) {
    exchange.stage = "response";
    try {
      exchange.outgoing = outgoingOf(yield runtime.mappers.map(error, exchange.request));
      yield run(respond(exchange, runtime.writers), exchange.request.transport);
    } catch (failure) {
      // Mappers get one chance a request.
      sendUnmapped(exchange, failure);
    }
  } finally {
    exchange.request.lifetime.settle();
  }
}

function* handle(exchange: Exchange, runtime: Runtime): Steps {
  const { request, match } = exchange;
  const { turns } = runtime;
  const arrivedAt = turns.clock;
  const way = yield* findMethod(exchange, runtime.plans);
  const { member, conditional, body } = (way.at(-1) as Stop).plan as MethodPlan;

  if (conditional) exchange.preconditions.begin(member, conditional.tagRules);
  // Before the turn, so that a slow upload keeps no other writer waiting.
  if (body === "buffered") yield exchange.body.bytes();
  if (!conditional?.takesTurn) return yield* callMethod(exchange, way, runtime);

  const key = resourceKeyOf(match);
  const turn = turns.take(key, request, body === "streamed" ? exchange.body : undefined);
  try {
    yield turn.ready;
    if (turns.mayBeWrittenSince(key, arrivedAt)) yield* locateAgain(exchange, way);
    yield* callMethod(exchange, way, runtime);
  } finally {
    turn.end();
  }
}

/** Follows the path through the locators to a method, past the guards of each. `guernsey explain` runs this too. */
export function* findMethod(exchange: Exchange, plans: Plans): Steps<Stop[]> {
  const { request, match } = exchange;
  request.normalise();
  for (const guard of plans.preMatching) yield guard.run(exchange);

  exchange.stage = "matching";
  // A broken escape in the query is refused whether or not a parameter reads it, like one in the path.
  if (!request.target.isPlain) request.query;
  const way: Stop[] = [];
  let router = plans.roots;
  let bindings: Bindings | undefined;
  for (;;) {
    const hop = router.match(request.target.path, match.hop, match.trace);
    if (!hop) throw noResource(request.target);
    match.hop = hop;
    const { methods, locator } = hop.route;
    if (locator && way.length >= request.settings.limits.locatorHops) throw tooManyHops(hop, locator, way.length);
    const choice = methods && selectMethod(request, methods, match.trace);
    if (typeof choice === "object") match.selection = choice;

    const stop = { plan: plans.of(locator ?? match.selection?.method ?? (methods as MethodSet), bindings), hop };
    way.push(stop);
    arriveAt(stop, exchange);
    for (const guard of stop.plan.guards) yield guard.run(exchange);
    if (!locator) return way;

    yield stop.plan.ready(exchange);
    match.moveTo(located(yield stop.plan.invoke(exchange), locator));
    bindings = stop.plan.bindings;
    router = plans.routerOf(typeOf(match.resource), locator, bindings);
    match.trace?.({ kind: "located", locator, resource: router.resources[0] as ResourceModel });
  }
}

function* callMethod(exchange: Exchange, way: readonly Stop[], runtime: Runtime): Steps {
  const { member, ready, invoke, conditional, validators } = (way.at(-1) as Stop).plan as MethodPlan;
  yield ready(exchange);

  if (validators) {
    const current = (yield readValidators(exchange, validators)) as CurrentValidators | null;
    const notModified = exchange.preconditions.enforce(current);
    if (notModified) {
      exchange.outgoing = outgoingOf(notModified);
      return;
    }
  } else if (conditional?.takesTurn && exchange.preconditions.hasPrecondition()) {
    const current = (yield validatorsByGet(exchange, way, runtime)) as CurrentValidators | null;
    exchange.preconditions.enforce(current);
  }

  yield andThen(invoke(exchange), (result) => {
    if (exchange.outgoing) return closeWithResponse(exchange.request, outgoingOf(result).entity);
    exchange.outgoing = outgoingOf(result);
    exchange.outgoing.resultOf = member;
    if (conditional && exchange.outgoing.status < 300) exchange.preconditions.requireEvaluated(member);
  });
}

function* respond(exchange: Exchange, writers: Writers): Steps {
  const { request, match } = exchange;
  const { responseFilters, writerInterceptors } = exchange.inForce;
  const { outgoing } = exchange;
  exchange.stage = "response";
  closeWithResponse(request, outgoing?.entity);
  if (!outgoing || request.transport.isAnswered) return;

  let type = writers.settleType(request, match.selection, outgoing);
  const method = match.selection?.method;
  if (method?.cache) addCacheControl(outgoing, method.cache);
  if (method?.validators) exchange.preconditions.addValidators(outgoing);
  addRequiredHeaders(request, match, outgoing);
  const isAutoTagged = outgoing.resultOf?.autoETag === true && isRead(request.method);
  if (isAutoTagged) yield tagResult(request, outgoing, writers);

  for (const filter of responseFilters) yield filterResponse(filter, exchange, outgoing);
  const mayHaveChanged = responseFilters.length + writerInterceptors.length > 0;
  if (mayHaveChanged) {
    type = writers.settleType(request, match.selection, outgoing);
    addRequiredHeaders(request, match, outgoing);
  }

  let body: Body | undefined = mayHaveChanged ? undefined : outgoing.autoTag?.body;
  if (type && outgoing.status !== 304) {
    body ??= (yield writerInterceptors.length > 0
      ? writeIntercepted(request, outgoing, type, writers, writerInterceptors)
      : writers.write(request, outgoing, outgoing.entity, type)) as Body;
  }
  if (isAutoTagged && outgoing.status === 200) {
    if (mayHaveChanged) retag(outgoing, body);
    exchange.preconditions.evaluateResponse(outgoing);
  }
  if (typeof body === "object") body = applyRanges(request, outgoing, body);

  match.trace?.({ kind: "response", status: outgoing.status });
  yield send(request, outgoing, body);
}

function filterResponse(
  filter: ContainerResponseFilter,
  exchange: Exchange,
  outgoing: OutgoingResponse,
): Eventually<void> {
  const { entity } = outgoing;
  return andThen(fromUserCode(filter.filterResponse(exchange.context, outgoing)), (result) => {
    if (outgoing.entity !== entity) closeWithResponse(exchange.request, outgoing.entity);
    refuseReturnedAnswer(result, filter, "filterResponse");
  });
}

function sendUnmapped({ request, match }: Exchange, failure: unknown): void {
  try {
    const { status, entity, fields } = unmapped(failure, request);
    const problem = entity instanceof Problem ? entity : new Problem(status);
    const outgoing = new OutgoingResponse(status, problem, { ...fields, "content-type": "application/problem+json" });
    addRequiredHeaders(request, match, outgoing);
    void send(request, outgoing, JSON.stringify(problem));
  } catch (error) {
    request.transport.log.error(error, "No response could be sent");
    request.transport.cut();
  }
}
