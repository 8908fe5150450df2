import type { Binding } from "../decorators/records.js";
import { Faults } from "../errors/faults.js";
import { ApplicationModel } from "../model/application-model.js";
import {
  BINDABLE_KINDS,
  type GuardedMember,
  type LocatorModel,
  type MethodModel,
  type ProviderModel,
  type ResourceModel,
} from "../model/types.js";
import { nameOf } from "../support/classes.js";
import { groupBy } from "../support/collections.js";
import { appliesTo, type GuardModel, guardName, guardsBefore, isSameGuard } from "./order.js";

/** A resource, and the bindings of the locators on the way to it. They are undefined at a root. */
export interface Reached {
  readonly resource: ResourceModel;
  readonly passed: readonly Binding[] | undefined;
}

/** Follows the declared locators from `starts`, and warns of each guard that cannot do what it says. */
export function warnOfGuards(
  starts: readonly Reached[],
  model: ApplicationModel,
  providers: readonly ProviderModel[],
  applicationBindings: readonly Binding[],
  faults: Faults,
): void {
  const ways = [...starts];
  const written = new Map(applicationBindings.map((binding) => [binding, "providers"]));
  const met = new Set<Binding>();
  const carriers = providers.filter(
    ({ kinds }) => kinds.length === 0 || kinds.some((kind) => BINDABLE_KINDS.includes(kind)),
  );
  for (const { resource, passed } of ways) {
    for (const member of [...resource.methods, ...resource.locators]) {
      const bindings = [...new Set([...(passed ?? []), ...member.bindings])];
      const isOpenEnded = "target" in member && !member.target;
      for (const binding of member.bindings) if (!written.has(binding)) written.set(binding, member.label);
      for (const carrier of carriers)
        if (isOpenEnded || appliesTo(carrier, bindings)) for (const binding of carrier.bindings) met.add(binding);
      if (member.rules.length > 0) warnOfLateAuthentication(member, passed, providers, faults);

      const next = "target" in member && member.target && model.resourceOf(member.target);
      const isKnown = (way: Reached): boolean =>
        way.resource === next &&
        way.passed?.length === bindings.length &&
        way.passed.every((one) => bindings.includes(one));
      if (next && !ways.some(isKnown)) ways.push({ resource: next, passed: bindings });
    }
  }
  for (const [binding, where] of written) {
    if (met.has(binding)) continue;
    if (binding.needs) {
      faults.add("unused-binding", where, `@${binding.name} has no provider`, `List ${binding.needs} in \`providers\``);
      continue;
    }
    const carrier = carriers.find(({ bindings }) => bindings.includes(binding));
    const [problem, remedy] = carrier
      ? [
          `${carrier.name} runs only under all of ${carrier.bindings.map(({ name }) => `@${name}`).join(" and ")}`,
          "Add the others, or take them off the provider",
        ]
      : ["no listed filter or interceptor carries it", "List its filter in `providers`, marked with this very binding"];
    faults.warn("unused-binding", where, `@${binding.name} does nothing, as ${problem}`, remedy);
  }
}

function warnOfLateAuthentication(
  member: MethodModel | LocatorModel,
  passed: Reached["passed"],
  providers: readonly ProviderModel[],
  faults: Faults,
): void {
  const due = guardsBefore(member, "verb" in member ? "method" : "locator", passed, providers);
  const filters = providers.filter(
    (one) => one.kinds.includes("filterRequest") && appliesTo(one, [...(passed ?? []), ...member.bindings]),
  );
  const earlier = filters.filter(
    (one) => one.stage === "pre-matching" || (!one.stage && passed && appliesTo(one, passed)),
  );
  // A dynamic feature, or a class whose methods are fields, may bring a filter that cannot be seen from here.
  const mayHaveMore = providers.some(
    ({ kinds }) => kinds.length === 0 || ("verb" in member && kinds.includes("configure")),
  );
  for (const guard of due) {
    if ("filter" in guard) earlier.push(guard.filter);
    if ("filter" in guard || guard.rule.kind === "deny" || earlier.some((one) => one.seemsToAuthenticate)) continue;
    const needsCaller = guard.rule.kind !== "check" && earlier.length === 0 && !mayHaveMore;
    const later = filters.filter((one) => !earlier.includes(one));
    const late = later.find((one) => one.seemsToAuthenticate) ?? (needsCaller ? later[0] : undefined);
    if (late) {
      const remedy =
        "Give the filter that establishes the caller @Priority(Priorities.AUTHENTICATION), and no @PostMatching";
      const problem = `it runs after ${guardName(guard).replace(/\(.*/s, "")}, which so finds every caller anonymous`;
      faults.warn("late-authentication", late.name, problem, remedy);
    } else if (needsCaller) {
      const problem = `no filter runs before ${guardName(guard)}, so every caller is anonymous`;
      faults.warn(
        "late-authentication",
        nameOf(member.owner),
        problem,
        "List a filter that sets request.securityContext in `providers`",
      );
    }
  }
}

/** JAX-RS goes straight to a member on `{id}/export`, past the locator on `{id}` and its guards. */
export function warnOfUnguardedSiblings(
  siblings: readonly ResourceModel[],
  areRoots: boolean,
  providers: readonly ProviderModel[],
  faults: Faults,
): void {
  const shapeOf = ({ template }: ResourceModel, member: GuardedMember): string =>
    [...(areRoots && template ? template.parts : []), ...member.template.parts]
      .map((part) => (typeof part === "string" ? part : "{}"))
      .join("");
  const guardsOf = (member: GuardedMember): GuardModel[] =>
    guardsBefore(member, "method", areRoots ? undefined : [], providers);
  const guarded = siblings.flatMap((resource) =>
    resource.locators
      .filter(({ rules, bindings }) => rules.length + bindings.length > 0)
      .map((locator) => ({ locator, shape: shapeOf(resource, locator) })),
  );
  if (guarded.length === 0) return;
  const byShape = groupBy(guarded, ({ shape }) => shape);
  for (const resource of siblings) {
    for (const member of [...resource.methods, ...resource.locators].filter(({ namesOwnGuard }) => !namesOwnGuard)) {
      const segments = shapeOf(resource, member).split("/");
      const above = segments.flatMap((_, index) => byShape.get(segments.slice(0, index + 1).join("/")) ?? []);
      for (const { locator } of above) {
        // A locator with an empty template takes what is left over, and stands above nothing.
        if (locator.template.key === "") continue;
        const own = guardsOf(member);
        const missed = guardsOf(locator)
          .filter((guard) => !own.some((other) => isSameGuard(guard, other)))
          .map(guardName);
        if (missed.length === 0) continue;
        const problem = `its path lies under that of ${locator.label}, but it is reached without ${missed.join(" and ")}`;
        faults.warn(
          "unguarded-sibling",
          member.label,
          problem,
          "Move it into the sub-resource, give it a guard of its own, or mark it @PermitAll",
        );
      }
    }
  }
}
