import {
  classAnnotations,
  type Exchange,
  type GuardedMember,
  type Hop,
  type LocatorModel,
  type MemberModel,
  type MethodModel,
  type MethodSet,
  noResource,
  parseTarget,
  queryOf,
  refusal,
  selectMethod,
  type TraceStep,
  tooManyHops,
  valuesOf,
} from "guernsey/internal/core";
import type { LoadedApplication } from "../load/application.js";
import { guardNames, preMatchingFilters, providerNotes, responseFilters } from "../providers.js";
import { checkCondition, conditionNotes } from "./conditions.js";
import { type Outcome, type Step, stepOf } from "./steps.js";
import { valueSteps } from "./values.js";

/** Takes a request the dispatcher's way, but notes each guard and locator where the dispatcher would call it. */
export class DryRun {
  readonly steps: Step[] = [];
  readonly #passed: LocatorModel[] = [];

  constructor(
    private readonly application: LoadedApplication,
    private readonly exchange: Exchange,
  ) {
    exchange.trace = this.#trace;
  }

  /** Throws what the runtime would refuse the request with. */
  follow(): Outcome {
    const { exchange } = this;
    const { survey, providers } = this.application;
    exchange.target = parseTarget(exchange.transport.target, exchange.settings.prefixSegments);
    for (const name of preMatchingFilters(providers)) {
      this.#trace({ kind: "guard", name });
      this.#note(`${name} may change the verb and the path; what follows holds if it does not.`);
    }
    const { path, query } = exchange.target;
    if (query.includes("%")) queryOf(exchange);
    for (;;) {
      const hop = survey.next(path, exchange.hop, this.#trace);
      if (!hop) throw noResource(exchange);
      exchange.hop = hop;
      if (hop.route.methods) return this.#choose(hop.route.methods, hop);
      const locator = hop.route.locator as LocatorModel;
      const limit = exchange.settings.limits.locatorHops;
      if (this.#passed.length >= limit) throw tooManyHops(hop, locator, limit);
      this.#guard(locator, "locator");
      this.#bind(locator, hop);
      if (!locator.target) return { kind: "unknown", locator: locator.label, rest: path.slice(hop.end) };
      this.#passed.push(locator);
      this.#trace({ kind: "located", locator, resource: survey.model.resourceOf(locator.target) });
    }
  }

  #choose(set: MethodSet, hop: Hop): Outcome {
    const choice = selectMethod(this.exchange, set);
    if (choice === "options") {
      const { bindings = [] } = classAnnotations((set.methods[0] as MethodModel).owner);
      this.#guard({ access: undefined, bindings }, "method");
      return { kind: "options", status: 204, allow: set.verbs };
    }
    const { method, produced } = choice;
    const { providers } = this.application;
    this.#guard(method, "method");
    checkCondition(method, this.exchange);
    this.#bind(method, hop);
    for (const note of [...providerNotes(providers), ...conditionNotes(method)]) this.#note(note);
    if (produced && !produced.isConcrete)
      this.#note(`Only the entity can tell which type within ${produced} is sent. If it has none, that is a 406.`);
    const filters = responseFilters([...this.#passed, method], providers);
    if (filters.length > 0) this.#note(`The response passes ${filters.join(", then ")}.`);
    return { kind: "method", method: method.label, produces: produced?.toString() };
  }

  #guard(member: Pick<GuardedMember, "access" | "bindings">, stage: "locator" | "method"): void {
    for (const name of guardNames(member, stage, this.#passed, this.application.providers)) {
      this.#trace({ kind: "guard", name });
      if (name === "@DenyAll") throw refusal("forbidden", "No one may do this.");
    }
  }

  #bind(member: MemberModel, hop: Hop): void {
    const { survey, providers } = this.application;
    const resource = survey.model.resourceOf(member.owner);
    const hasOwnConverters = providers.some(({ kinds }) => kinds.length === 0 || kinds.includes("getConverter"));
    // Members that share a route may name its variables differently.
    hop.template = member.template;
    if (hop.parent?.route.members && resource.template) hop.parent.template = resource.template;
    for (const step of valueSteps(valuesOf(resource), this.exchange, hop.parent, hasOwnConverters))
      this.steps.push(step);
    for (const step of valueSteps(member.parameters, this.exchange, hop, hasOwnConverters)) this.steps.push(step);
  }

  #note(text: string): void {
    this.steps.push({ kind: "note", text });
  }

  readonly #trace = (step: TraceStep): void => void this.steps.push(stepOf(step));
}
