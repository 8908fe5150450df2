import type { ContainerRequestFilter } from "../api/filters.js";
import { requestContextOf } from "../context/request-context.js";
import { hasRole } from "../context/security-context.js";
import type { Access, Binding } from "../decorators/records.js";
import type { Interception } from "../exchange/exchange.js";
import { appliesTo, guardName, guardsBefore } from "../matching/guards.js";
import type { GuardedMember } from "../model/types.js";
import { refuseReturnedAnswer } from "../response/provider-results.js";
import { refusal } from "../response/refusal.js";
import { andThen, fromUserCode } from "../support/eventually.js";
import { type LiveProvider, ofKind } from "./providers.js";
import type { Step } from "./steps.js";

type Guarded = Pick<GuardedMember, "access" | "bindings">;

/** What must run before a member, and what applies from there on. */
export interface Gate {
  readonly guards: readonly Step[];
  readonly interception: Interception;
  /** Where a request stands once it has passed. */
  readonly beyond: Way;
}

/**
 * What the locators passed so far have brought into force. Ways with the same bindings are one object, so that a
 * recursive resource needs only so many, however deep a request goes.
 */
export class Way {
  private constructor(
    private readonly providers: readonly LiveProvider[],
    private readonly bindings: readonly Binding[] | undefined,
    private readonly known: Way[],
  ) {}

  static start(providers: readonly LiveProvider[]): Way {
    return new Way(providers, undefined, []);
  }

  gateTo(member: Guarded, stage: "locator" | "method", dynamic: readonly LiveProvider[] = []): Gate {
    const providers = [...this.providers, ...dynamic];
    const bindings = [...new Set([...(this.bindings ?? []), ...member.bindings])];
    const guards = guardsBefore(member, stage, this.bindings, ofKind(providers, "filterRequest")).map((guard) =>
      traced(guardName(guard), "filter" in guard ? filterStep(guard.filter.instance) : accessStep(guard.access)),
    );
    return { guards, interception: interceptionOf(providers, bindings), beyond: this.#with(bindings) };
  }

  #with(bindings: readonly Binding[]): Way {
    const isSame = (way: Way): boolean =>
      way.bindings?.length === bindings.length && way.bindings.every((one) => bindings.includes(one));
    if (!this.known.some(isSame)) this.known.push(new Way(this.providers, bindings, this.known));
    return this.known.find(isSame) as Way;
  }
}

export function interceptionOf(providers: readonly LiveProvider[], bindings: readonly Binding[]): Interception {
  const applying = providers.filter((provider) => appliesTo(provider, bindings));
  return {
    responseFilters: ofKind(applying, "filterResponse")
      .map(({ instance }) => instance)
      .reverse(),
    readerInterceptors: ofKind(applying, "aroundReadFrom").map(({ instance }) => instance),
    writerInterceptors: ofKind(applying, "aroundWriteTo").map(({ instance }) => instance),
  };
}

export function preMatchingSteps(providers: readonly LiveProvider[]): Step[] {
  const filters = ofKind(providers, "filterRequest").filter(({ stage }) => stage === "pre-matching");
  return filters.map(({ name, instance }) => traced(name, filterStep(instance)));
}

function traced(name: string, step: Step): Step {
  return (exchange) => {
    exchange.trace?.({ kind: "guard", name });
    return step(exchange);
  };
}

function filterStep(filter: ContainerRequestFilter): Step {
  const check = (result: unknown): void => refuseReturnedAnswer(result, filter, "filterRequest");
  return (exchange) => andThen(fromUserCode(filter.filterRequest(requestContextOf(exchange))), check);
}

function accessStep(access: Access): Step {
  return ({ authentication }) => {
    if (access.kind !== "roles") throw refusal("forbidden", "No one may do this.");
    if (!authentication?.userPrincipal)
      throw refusal("not-authenticated", "This needs credentials. See WWW-Authenticate.");
    for (const role of access.roles) if (hasRole(authentication, role)) return;
    throw refusal("forbidden", "Your credentials lack the role that this needs.");
  };
}
