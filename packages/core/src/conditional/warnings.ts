import { classAnnotations } from "../decorators/inheritance.js";
import { Faults } from "../errors/faults.js";
import { ApplicationModel } from "../model/application-model.js";
import { mayBeHandedRequest } from "../model/sub-resources.js";
import type { LocatorModel, MemberModel, MethodModel, ResourceModel } from "../model/types.js";
import { nameOf } from "../support/classes.js";
import { groupBy } from "../support/collections.js";
import { isWrite } from "../support/verbs.js";

/** Whether a member, or its class, can get at `Request`. */
export type ReachesRequest = (member: MemberModel) => boolean;

/** `@RequirePrecondition` with neither `@Validators` nor `@AutoETag` leaves the evaluation to the method. */
export function checkRequestInReach(
  resource: ResourceModel,
  locators: readonly LocatorModel[] | undefined,
  reachesRequest: ReachesRequest,
  faults: Faults,
): void {
  const problem = "@RequirePrecondition asks for a condition that nothing evaluates";
  const remedy = "Add @Validators or @AutoETag, or take @Context Request and call validatePreconditions";
  for (const method of resource.methods) {
    if (!method.requirePrecondition || method.validators || method.autoETag || reachesRequest(method)) continue;
    if (!locators || !mayBeHandedRequest(resource.type))
      faults.add("unchecked-precondition", method.label, problem, remedy);
    else if (!locators.some(reachesRequest)) faults.warn("unchecked-precondition", method.label, problem, remedy);
  }
}

/** A class's `@AutoETag` and `@RequirePrecondition` stop at its locators, unlike its guards. */
export function warnOfWritesBelow(
  locator: LocatorModel,
  target: ResourceModel,
  model: ApplicationModel,
  reachesRequest: ReachesRequest,
  faults: Faults,
): void {
  const { autoETag, requirePrecondition } = classAnnotations(locator.owner);
  if (!autoETag && !requirePrecondition) return;
  const below = new Set([target]);
  for (const { methods, locators } of below) {
    for (const next of locators) if (next.target) below.add(model.resourceOf(next.target));
    for (const method of methods.filter((one) => one.verb !== "POST" && isUnchecked(one, reachesRequest))) {
      const problem = `the ${autoETag ? "@AutoETag" : "@RequirePrecondition"} of ${nameOf(locator.owner)} does not reach it, so a stale If-Match passes`;
      const remedy = `Give it @Validators or @AutoETag, or move the decorator from ${nameOf(locator.owner)} to the methods that it is for`;
      faults.warn("unchecked-precondition", method.label, problem, remedy);
    }
  }
}

/** Roots on one path pool their methods, but not their `@Validators` and `@AutoETag`. */
export function warnOfPooledWrites(
  pool: readonly ResourceModel[],
  reachesRequest: ReachesRequest,
  faults: Faults,
): void {
  const methods = pool.flatMap((root) => root.methods);
  for (const same of groupBy(methods, ({ template }) => template.key).values()) {
    const tagged = same.find(({ validators, autoETag }) => validators || autoETag);
    if (!tagged) continue;
    for (const method of same.filter((one) => isUnchecked(one, reachesRequest))) {
      const problem = `the tags of its path come from ${nameOf(tagged.owner)}, which covers only its own methods, so a stale If-Match passes`;
      faults.warn(
        "unchecked-precondition",
        method.label,
        problem,
        "Put the methods of one path into one class, or give each class @Validators",
      );
    }
  }
}

function isUnchecked(method: MethodModel, reachesRequest: ReachesRequest): boolean {
  return (
    isWrite(method.verb) &&
    !method.validators &&
    !method.autoETag &&
    !method.requirePrecondition &&
    !reachesRequest(method)
  );
}
