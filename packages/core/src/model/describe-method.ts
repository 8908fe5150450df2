import { Faults } from "../errors/faults.js";
import { extend } from "../support/collections.js";
import { isRead, isWrite } from "../support/verbs.js";
import { describeConsumes, describeProduces } from "./describe-media-types.js";
import { entitiesOf, type Member, onSameTemplate } from "./describe-member.js";
import { describeReturns } from "./describe-returns.js";
import type { MethodModel } from "./types.js";

export function describeMethod(
  member: Member,
  methods: Member[],
  allValidators: Member[],
  faults: Faults,
): MethodModel {
  const { model, declared, said, returnType } = member;
  const verb = said.verb as string;
  const [entity, secondEntity] = entitiesOf(model);
  const remedy = "Mark the others with @PathParam, @QueryParam, @Context or the like";
  if (secondEntity !== undefined) {
    faults.add("misplaced-entity", model.label, "it has more than one entity parameter", remedy);
  } else if (entity !== undefined && isRead(verb) && !declared.parameters[entity]?.source) {
    const problem = `parameter ${entity + 1} has no decorator, so it is the entity, which a ${verb} does not have`;
    faults.add("misplaced-entity", model.label, problem, remedy.replace("the others", "it"));
  }
  if (said.locates)
    faults.add("misplaced-decorator", model.label, "@Locates is beside a verb", "Remove one of the two");

  const siblings = onSameTemplate(member, methods);
  const validators = verb === "OPTIONS" ? undefined : onSameTemplate(member, allValidators)[0]?.model;
  const hasGet = siblings.some((sibling) => sibling.said.verb === "GET");
  if (declared.own.autoETag && !hasGet) {
    faults.add(
      "unchecked-precondition",
      model.label,
      "@AutoETag has no GET on this template to ask",
      "Add one, or use @Validators",
    );
  }
  const produces = describeProduces(said.produces, model.label, faults);
  return extend(model, {
    verb,
    produces,
    consumes: describeConsumes(said.consumes, model.label, faults),
    returnType,
    returns: said.returns && describeReturns(said.returns, produces, model.label, faults),
    cache: isRead(verb) ? said.cache : undefined,
    validators,
    autoETag: !validators && hasGet && (isRead(verb) || isWrite(verb)) && siblings.some(({ said }) => said.autoETag),
    requirePrecondition: isWrite(verb) && said.requirePrecondition === true,
    idempotent: isWrite(verb) ? said.idempotent : undefined,
    resourceKey:
      declared.own.resourceKey ??
      siblings.find((one) => one.declared.own.resourceKey)?.said.resourceKey ??
      said.resourceKey,
  });
}
