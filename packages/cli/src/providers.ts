import {
  appliesTo,
  type Guarded,
  guardName,
  guardsBefore,
  type LocatorModel,
  type ProviderModel,
} from "guernsey/internal/core";

export function preMatchingFilters(providers: readonly ProviderModel[]): string[] {
  return namesOf(providers.filter(({ kinds, stage }) => stage === "pre-matching" && kinds.includes("filterRequest")));
}

/** The filters and role checks that run just before a member, after those of the locators on the way. */
export function guardNames(
  member: Guarded,
  stage: "locator" | "method",
  passed: readonly LocatorModel[],
  providers: readonly ProviderModel[],
): string[] {
  const bindings = passed.length > 0 ? passed.flatMap((locator) => locator.bindings) : undefined;
  return guardsBefore(member, stage, bindings, providers).map(guardName);
}

/** In the order in which they run. */
export function responseFilters(bindings: Guarded["bindings"], providers: readonly ProviderModel[]): string[] {
  const applying = providers.filter((one) => one.kinds.includes("filterResponse") && appliesTo(one, bindings));
  return namesOf(applying).reverse();
}

/** The providers with `aroundInvoke`, outermost first. One of Guernsey's own goes by its binding. */
export function interceptorNames(bindings: Guarded["bindings"], providers: readonly ProviderModel[]): string[] {
  const applying = providers.filter((one) => one.kinds.includes("aroundInvoke") && appliesTo(one, bindings));
  // A module often leaves `postgres(pool)` out of its list, so that loading it opens no database.
  const inForce = new Set([...bindings, ...applying.flatMap((one) => one.bindings)]);
  const own = [...inForce].flatMap(({ name, needs }) => (needs ? `@${name}` : []));
  return [...own, ...namesOf(applying.filter((one) => !one.bindings.some(({ needs }) => needs)))];
}

/** What only running the providers could tell. */
export function providerNotes(providers: readonly ProviderModel[]): string[] {
  return providers.flatMap(({ name, kinds }) => {
    if (kinds.length === 0) return `${name} shows no provider's method until it is built, so it is not listed.`;
    return kinds.includes("configure") ? `The dynamic feature ${name} may add filters to any method.` : [];
  });
}

function namesOf(providers: readonly ProviderModel[]): string[] {
  return providers.map(({ name }) => name);
}
