import { Priorities } from "../api/providers.js";
import type { Access, Binding } from "../decorators/records.js";
import type { GuardedMember, ProviderModel } from "../model/types.js";

/** A request filter, or a role check. */
export type GuardModel<Filter = ProviderModel> = { readonly filter: Filter } | { readonly access: Access };

/** What a method or a locator says of who may reach it. */
export type Guarded = Pick<GuardedMember, "access" | "bindings">;

export function appliesTo(provider: ProviderModel, bindings: readonly Binding[]): boolean {
  return provider.bindings.every((binding) => bindings.includes(binding));
}

/**
 * The guards that run before a locator or a method, in order: each that applies by now and has not run yet.
 * `passed` holds the bindings of the locators on the way, and is undefined before the first.
 */
export function guardsBefore<Filter extends ProviderModel>(
  member: Guarded,
  stage: "locator" | "method",
  passed: readonly Binding[] | undefined,
  providers: readonly Filter[],
): GuardModel<Filter>[] {
  const bindings = [...(passed ?? []), ...member.bindings];
  const due = providers.filter((provider) => {
    if (!provider.kinds.includes("filterRequest") || !appliesTo(provider, bindings)) return false;
    if (provider.stage) return provider.stage === "post-matching" && stage === "method";
    return !passed || !appliesTo(provider, passed);
  });
  const guards: GuardModel<Filter>[] = due.map((filter) => ({ filter }));
  if (member.access && member.access.kind !== "permit") guards.push({ access: member.access });
  const priorityOf = (guard: GuardModel<Filter>): number =>
    "filter" in guard ? guard.filter.priority : Priorities.AUTHORIZATION;
  return guards.sort((a, b) => priorityOf(a) - priorityOf(b));
}

export function guardName(guard: GuardModel): string {
  if ("filter" in guard) return guard.filter.name;
  return guard.access.kind === "roles" ? `@RolesAllowed(${guard.access.roles.join(", ")})` : "@DenyAll";
}
