import { classAnnotations, type DeclaredMember, declaredMembers, overlay } from "../decorators/inheritance.js";
import type { Annotations } from "../decorators/records.js";
import { Faults, messageOf } from "../errors/faults.js";
import { Response, ResponseBuilder } from "../response/response.js";
import { type Class, labelOf, type MemberKey, nameOf } from "../support/classes.js";
import { PathTemplate } from "../template/path-template.js";
import { InjectionDescriber } from "./describe-injection.js";
import { describeConsumes, describeProduces } from "./describe-media-types.js";
import { describeTemplate } from "./describe-template.js";
import type { GuardedMember, LocatorModel, MemberModel, MethodModel, ResourceModel } from "./types.js";
import { isRead, isWrite } from "./verbs.js";

interface Member {
  readonly model: GuardedMember;
  readonly declared: DeclaredMember;
  /** The member's decorators over its class's. */
  readonly said: Annotations;
  readonly returnType: unknown;
}

const ENTITY_RETURN_TYPES: readonly unknown[] = [String, Number, Boolean, Array, Response, ResponseBuilder];

/** Whether a class has a resource method or a locator. */
export function isResourceClass(type: unknown): type is Class {
  if (typeof type !== "function") return false;
  return [...declaredMembers(type as Class).values()].some(({ own }) => own.verb ?? own.path !== undefined);
}

export function describeResource(type: Class, faults: Faults): ResourceModel {
  const { path, ...ofClass } = classAnnotations(type);
  const describer = new InjectionDescriber(type, faults);
  const members = [...declaredMembers(type)]
    .filter(([, { own }]) => !own.source && !own.xmlMember)
    .flatMap(([key, declared]) => describeMember(type, key, declared, ofClass, describer, faults) ?? []);
  const validators = members.filter(({ said }) => said.validators);
  const methods = members.filter(({ said }) => !said.validators && said.verb);
  const locators = members.filter(({ said }) => !said.validators && !said.verb);
  for (const member of validators) checkValidators(member, validators, methods, faults);
  return {
    type,
    template: path === undefined ? undefined : describeTemplate(path, nameOf(type), faults),
    // Faults of the constructor count only where Guernsey calls it, which is settled when plans are compiled.
    constructorParameters: new InjectionDescriber(type, new Faults()).constructorParameters(),
    fields: describer.fields(),
    methods: methods.map((member) => describeMethod(member, methods, validators, faults)),
    locators: locators.map((member) => describeLocator(member, faults)),
  };
}

function describeMember(
  owner: Class,
  key: MemberKey,
  declared: DeclaredMember,
  ofClass: Annotations,
  describer: InjectionDescriber,
  faults: Faults,
): Member | undefined {
  const label = labelOf(owner, key);
  const said = overlay(ofClass, declared.own);
  if (typeof Object.getOwnPropertyDescriptor(declared.declaredBy.prototype, key)?.value !== "function") {
    faults.add(
      "misplaced-decorator",
      label,
      "nothing says where this field's value comes from",
      "Add @QueryParam or its like",
    );
    return undefined;
  }
  if (!said.verb && said.path === undefined && !said.validators) {
    faults.add(
      "missing-verb",
      label,
      "it is decorated, but has neither a verb nor a @Path",
      "Add @GET or another verb",
    );
    return undefined;
  }
  const template = said.path === undefined ? PathTemplate.EMPTY : describeTemplate(said.path, label, faults);
  const parameters = describer.methodParameters(key, declared);
  if (!template) return undefined;
  const { access, bindings = [], bodyLimit } = said;
  const returnType: unknown = Reflect.getMetadata("design:returntype", owner.prototype, key);
  return {
    model: { owner, key, label, template, parameters, access, bindings, bodyLimit },
    declared,
    said,
    returnType,
  };
}

function onSameTemplate({ model }: Member, members: readonly Member[]): Member[] {
  return members.filter((other) => other.model.template.key === model.template.key);
}

function entitiesOf({ parameters }: MemberModel): number[] {
  return parameters.flatMap(({ kind }, index) => (kind === "entity" ? index : []));
}

function describeMethod(member: Member, methods: Member[], allValidators: Member[], faults: Faults): MethodModel {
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
  return {
    ...model,
    verb,
    produces: describeProduces(said.produces, model.label, faults),
    consumes: describeConsumes(said.consumes, model.label, faults),
    returnType,
    cache: isRead(verb) ? said.cache : undefined,
    validators,
    autoETag: !validators && hasGet && (isRead(verb) || isWrite(verb)) && siblings.some(({ said }) => said.autoETag),
    requirePrecondition: isWrite(verb) && said.requirePrecondition === true,
  };
}

function describeLocator({ model, declared, said, returnType }: Member, faults: Faults): LocatorModel {
  const problem = "it has a @Path and no verb, so it is a locator, but it";
  if (entitiesOf(model).length > 0) {
    faults.add("misplaced-entity", model.label, `${problem} takes an entity`, "Add a verb, or decorate the parameter");
  } else if (ENTITY_RETURN_TYPES.includes(returnType)) {
    faults.add("missing-verb", model.label, `${problem} returns ${nameOf(returnType)}`, "Add @GET or another verb");
  }
  const { autoETag, requirePrecondition, cache } = declared.own;
  if (autoETag || requirePrecondition || cache) {
    const remedy = "Put @AutoETag, @RequirePrecondition and @Cache on the class or method that it leads to";
    faults.add("misplaced-decorator", model.label, "a locator has no response of its own", remedy);
  }
  const returnsInstance = isResourceClass(returnType);
  return {
    ...model,
    target: said.locates ? namedTarget(said.locates, model.label, faults) : returnsInstance ? returnType : undefined,
    returns: returnsInstance ? "instance" : returnType === Function ? "class" : undefined,
  };
}

function namedTarget(locates: () => unknown, where: string, faults: Faults): Class | undefined {
  let problem: string;
  try {
    const target = locates();
    if (typeof target === "function") return target as Class;
    problem = `@Locates gives ${nameOf(target)}`;
  } catch (error) {
    problem = `@Locates failed: ${messageOf(error)}`;
  }
  faults.add("not-a-resource", where, problem, "Write @Locates(() => Child), with a class that is loaded by start-up");
  return undefined;
}

function checkValidators(member: Member, validators: Member[], methods: Member[], faults: Faults): void {
  const { model, declared } = member;
  if (declared.own.verb || declared.own.locates || entitiesOf(model).length > 0) {
    faults.add(
      "bad-validators",
      model.label,
      "a @Validators method has no verb, target or entity",
      "Give it a method of its own",
    );
  } else if (declared.own.access || declared.own.bindings?.length) {
    faults.add(
      "bad-validators",
      model.label,
      "a guard on a @Validators method guards nothing",
      "Put it on the class or the methods",
    );
  } else if (onSameTemplate(member, validators)[0] !== member) {
    faults.add("bad-validators", model.label, "another @Validators method covers the same template", "Keep one");
  } else if (
    onSameTemplate(member, methods).length === 0 &&
    declared.declaredBy === model.owner &&
    methods.length > 0
  ) {
    faults.add(
      "bad-validators",
      model.label,
      "it covers no method",
      "Give it the same @Path as the methods that it is for",
    );
  }
}
