import { MediaType } from "guernsey/internal/http";
import { Faults } from "../errors/faults.js";
import { groupBy } from "../support/collections.js";
import type { MethodModel, ResourceModel } from "./types.js";

/** Finds methods and locators that no request can tell apart, in one class or in roots that share a template. */
export function checkAmbiguity(resources: readonly ResourceModel[], faults: Faults): void {
  const locators = resources.flatMap((resource) => resource.locators);
  for (const [first, second] of groupBy(locators, ({ template }) => template.key).values()) {
    if (first && second) {
      faults.add(
        "ambiguous-methods",
        second.label,
        `${first.label} locates the same paths`,
        "Change one @Path, or merge the two",
      );
    }
  }
  const methods = resources.flatMap((resource) => resource.methods);
  for (const rivals of groupBy(methods, ({ verb, template }) => `${verb} ${template.key}`).values()) {
    if (rivals.length === 1) continue;
    for (const [index, method] of rivals.entries()) {
      const twin = rivals.slice(0, index).find((other) => cannotBeToldApart(method, other));
      if (!twin) continue;
      const problem = `no request can tell it from ${twin.label}: both serve ${method.verb} on the same path and media types`;
      faults.add("ambiguous-methods", method.label, problem, "Give one another @Path, @Consumes or @Produces");
    }
  }
}

/** Methods that share only some types are fine: the other types tell them apart, and the first wins a tie. */
function cannotBeToldApart(a: MethodModel, b: MethodModel): boolean {
  const produced = ({ produces }: MethodModel): MediaType[] | undefined => produces?.map(({ type }) => type);
  return sameTypes(a.consumes, b.consumes) && sameTypes(produced(a), produced(b));
}

function sameTypes(a: readonly MediaType[] | undefined, b: readonly MediaType[] | undefined): boolean {
  const spell = (types: typeof a): string =>
    types
      ?.map((type) => type.withoutParameter("charset"))
      .sort()
      .join() ?? "*/*";
  return spell(a) === spell(b);
}
