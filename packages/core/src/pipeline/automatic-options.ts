import { ResourceInfo } from "../api/resource-info.js";
import { Exchange } from "../exchange/exchange.js";
import { MethodSet } from "../matching/method-set.js";
import type { MethodModel } from "../model/types.js";
import type { HeaderRecord } from "../response/header-map.js";
import { MemberPlan, type PlanParts } from "./member-plan.js";

/** Gives the Link header that points to the API's description, if it has one. */
export type DescriptionLink = () => string | undefined;

/** Answers OPTIONS where no method does. Filters run as for a method; the roles of the other methods do not apply. */
export function automaticOptions(
  set: MethodSet,
  root: PlanParts["root"],
  classBindings: PlanParts["member"]["bindings"],
  link: DescriptionLink,
): MemberPlan {
  const { owner, template } = set.methods[0] as MethodModel;
  const needingConditions = new Set(set.methods.filter((method) => method.requirePrecondition).map(({ verb }) => verb));
  const patchTypes = new Set(set.methodsFor("PATCH").flatMap(({ consumes = [] }) => consumes.map(String)));
  const fields: HeaderRecord = { allow: set.verbs.join(", ") };
  if (needingConditions.size > 0) fields["precondition-required"] = [...needingConditions].sort().join(", ");
  if (patchTypes.size > 0) fields["accept-patch"] = [...patchTypes].join(", ");
  const options = (exchange: Exchange): void => {
    const description = link();
    exchange.answer(204, undefined, description ? { ...fields, link: description } : { ...fields });
  };
  const resourceInfo: ResourceInfo = { isMatched: true, resourceClass: owner, resourceMethod: options };
  const member = { access: undefined, bindings: classBindings, template, bodyLimit: undefined };
  return new MemberPlan({ member, steps: [options], root, resourceInfo });
}
