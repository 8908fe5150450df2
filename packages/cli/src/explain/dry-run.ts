import {
  type ApplicationCode,
  Contexts,
  checkOf,
  Exchange,
  findMethod,
  IncomingRequest,
  type InjectedValue,
  idOf,
  type LocatorModel,
  Match,
  Plans,
  run,
  type Steps,
  type Stop,
  type Transport,
  valuesOf,
} from "guernsey/internal/core";
import type { LoadedApplication } from "../load/application.js";
import { plansOf } from "../plans.js";
import { interceptorNames, providerNotes, responseFilters } from "../providers.js";
import { checkCondition, conditionNotes } from "./conditions.js";
import { type Outcome, type Step, stepOf } from "./steps.js";
import { valueSteps } from "./values.js";

/** Takes a request through the server's own pipeline, with notes in place of the application's code. */
export class DryRun {
  readonly steps: Step[] = [];
  readonly #plans: Plans;
  readonly #exchange: Exchange;
  #outcome: Outcome | undefined;

  constructor(
    private readonly application: LoadedApplication,
    transport: Transport,
  ) {
    const { plans, settings } = plansOf(application, this.#standIns());
    this.#plans = plans;
    const match = new Match((step) => void this.steps.push(stepOf(step)));
    this.#exchange = new Exchange(new IncomingRequest(transport, settings), match, new Contexts(), this.#plans.inForce);
  }

  /** Throws what the runtime would refuse the request with. */
  follow(): Outcome {
    const hasOutcome = (): boolean => this.#outcome !== undefined;
    void run(this.#toMethod(), {
      get isAnswered() {
        return hasOutcome();
      },
    });
    return this.#outcome as Outcome;
  }

  *#toMethod(): Steps {
    const exchange = this.#exchange;
    const { providers } = this.application;
    const way = yield* findMethod(exchange, this.#plans);
    const { plan, hop } = way.at(-1) as Stop;
    if (!exchange.match.selection) {
      this.#outcome = { kind: "options", status: 204, allow: hop.route.methods?.verbs ?? [] };
      return;
    }
    const { method, produced } = exchange.match.selection;
    checkCondition(method, exchange.request);
    if (method.idempotent)
      this.#note(
        idOf(exchange.request, undefined, method.idempotent.required)
          ? "@Idempotent may give the first answer to this key again."
          : "@Idempotent does nothing for this request, which has no Idempotency-Key.",
      );
    if (method.resourceKey) this.#note("@ResourceKey, not the path, decides which writes take turns.");
    const config = new Set(way.flatMap((stop) => Object.keys(stop.plan.member.routeConfig ?? {})));
    if (config.size > 0) this.#note(`@RouteConfig gives the host's plugins ${[...config].join(", ")}.`);
    const around = interceptorNames(plan.bindings, providers);
    if (around.length > 0) this.#note(`The locators run again, and the method runs, within ${around.join(", then ")}.`);
    yield plan.ready(exchange);
    yield plan.invoke(exchange);
    for (const note of [...providerNotes(providers), ...conditionNotes(method)]) this.#note(note);
    if (produced && !produced.isConcrete)
      this.#note(`Only the entity can tell which type within ${produced} is sent. If it has none, that is a 406.`);
    const filters = responseFilters(plan.bindings, providers);
    if (filters.length > 0) this.#note(`The response passes ${filters.join(", then ")}.`);
    this.#outcome = { kind: "method", method: method.label, produces: produced?.toString() };
  }

  #standIns(): Partial<ApplicationCode> {
    return {
      check: (guard, warnings) => {
        if ("rule" in guard && guard.rule.kind === "deny") return checkOf(guard, warnings);
        if (!("filter" in guard) || guard.filter.stage !== "pre-matching") return () => undefined;
        return () =>
          this.#note(`${guard.filter.name} may change the verb and the path; what follows holds if it does not.`);
      },
      readier: (resource) => (exchange) => {
        if (exchange.match.isReady) return;
        this.#bind(valuesOf(resource));
        exchange.match.ready({});
      },
      invoker: (member) => (exchange) => {
        this.#bind(member.parameters);
        const { hop, selection } = exchange.match;
        const { target, label } = member as LocatorModel;
        if (!selection && !target)
          this.#outcome = { kind: "unknown", locator: label, rest: exchange.request.target.path.slice(hop?.end) };
        return target;
      },
    };
  }

  #bind(values: readonly InjectedValue[]): void {
    const { providers } = this.application;
    const hasOwnConverters = providers.some(({ kinds }) => kinds.length === 0 || kinds.includes("getConverter"));
    for (const step of valueSteps(values, this.#exchange, hasOwnConverters)) this.steps.push(step);
  }

  #note(text: string): void {
    this.steps.push({ kind: "note", text });
  }
}
