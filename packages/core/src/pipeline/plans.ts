import { Request } from "../api/request.js";
import { ResourceContext } from "../api/resource-context.js";
import { Turns } from "../conditional/turns.js";
import { classAnnotations, isResourceClass } from "../decorators/inheritance.js";
import { entityBinder } from "../entity/read/entity-binder.js";
import { Writers } from "../entity/write/writers.js";
import { ApplicationError, checked, Faults, faultError } from "../errors/faults.js";
import { Injector } from "../injection/injector.js";
import { MethodSet } from "../matching/method-set.js";
import { Router } from "../matching/router.js";
import { ApplicationModel } from "../model/application-model.js";
import { valuesOf } from "../model/describe-injection.js";
import { isBuiltByGuernsey, mayBeHandedRequest } from "../model/sub-resources.js";
import type { GuardedMember, LocatorModel, MemberModel, MethodModel, ResourceModel } from "../model/types.js";
import { type Class, classOf, nameOf } from "../support/classes.js";
import { getOrCreate } from "../support/collections.js";
import type { Binder } from "../values/binder.js";
import { automaticOptions, type DescriptionLink } from "./automatic-options.js";
import { repeatable } from "./conditional/relocate.js";
import { ExceptionMappers } from "./exception-mappers.js";
import { type Invoke, invoker } from "./invoke.js";
import { locateStep } from "./locate-step.js";
import { MemberPlan, type PlanParts } from "./member-plan.js";
import { methodSteps } from "./method-steps.js";
import { ofKind, Providers } from "./providers.js";
import { resourceStep } from "./resource-step.js";

export interface PlanTools {
  readonly model: ApplicationModel;
  readonly injector: Injector;
  readonly providers: Providers;
  readonly writers: Writers;
  readonly mappers: ExceptionMappers;
  readonly turns: Turns;
  readonly descriptionLink: DescriptionLink;
}

/** The compiled members of an application's classes: the declared ones from start-up, the others from first use. */
export class Plans {
  readonly #members = new Map<GuardedMember | MethodSet, MemberPlan>();
  readonly #roots = new Map<Class, PlanParts["root"]>();
  /** A class whose first use failed keeps its error, and is not looked at again. */
  readonly #outcomes = new Map<Class, "compiled" | ApplicationError>();
  readonly #routers = new Map<Class, Router>();

  constructor(
    private readonly tools: PlanTools,
    listed: readonly (Class | object)[],
    faults: Faults,
  ) {
    const { model, injector } = tools;
    const instances = new Map(
      listed.filter((resource) => typeof resource === "object" && resource).map((one) => [classOf(one), one]),
    );
    for (const { type, template } of model.roots) {
      const instance = instances.get(type);
      this.#roots.set(type, { template, resource: instance ? (injector.share(instance, faults) ?? instance) : type });
    }
    this.#compile(model.declared, faults);
  }

  of(member: GuardedMember): MemberPlan {
    return this.#members.get(member) as MemberPlan;
  }

  optionsOf(set: MethodSet): MemberPlan {
    const { owner } = set.methods[0] as MethodModel;
    return getOrCreate(this.#members, set, () =>
      automaticOptions(set, this.#roots.get(owner), classAnnotations(owner).bindings ?? [], this.tools.descriptionLink),
    );
  }

  /** The routes of the class that a locator returned. */
  routerOf(type: Class, locator: LocatorModel): Router {
    const known = this.#routers.get(type);
    if (known) return known;
    if (!this.#outcomes.has(type)) this.#discover(type, locator);
    const outcome = this.#outcomes.get(type);
    if (outcome instanceof ApplicationError) throw outcome;
    const router = Router.ofMembers([this.tools.model.resourceOf(type)]);
    this.#routers.set(type, router);
    return router;
  }

  #discover(type: Class, { label }: LocatorModel): void {
    if (!isResourceClass(type)) {
      const problem = `it has no verb, so it is a locator, but it returned ${nameOf(type)}, which has no resource method`;
      throw faultError("bad-locator-result", label, problem, "Add @GET or another verb, here or there");
    }
    try {
      checked((faults) => this.#compile(this.tools.model.discover(type, faults), faults));
    } catch (error) {
      if (!(error instanceof ApplicationError)) throw error;
      this.#outcomes.set(type, error);
    }
  }

  #compile(resources: readonly ResourceModel[], faults: Faults): void {
    const fresh = resources.filter(({ type }) => this.#outcomes.get(type) !== "compiled");
    const locators = resources.flatMap((resource) => resource.locators);
    for (const resource of fresh) {
      const root = this.#roots.get(resource.type);
      this.#compileResource(
        resource,
        root ? root.resource === resource.type : isBuiltByGuernsey(resource.type, locators),
        faults,
      );
    }
    if (faults.all.length === 0) for (const { type } of fresh) this.#outcomes.set(type, "compiled");
  }

  #compileResource(resource: ResourceModel, isBuiltByUs: boolean, faults: Faults): void {
    const { injector, providers } = this.tools;
    const root = this.#roots.get(resource.type);
    const readyResource = resourceStep(resource.type, isBuiltByUs, injector, faults);
    const hasReaders = ofKind(providers.all, "readFrom").length > 0;
    const invokers = new Map<MemberModel, Invoke>();
    const invokerOf = (member: MemberModel): Invoke =>
      getOrCreate(invokers, member, () => this.#invoker(member, faults));
    for (const member of resource.locators) {
      const steps = repeatable([readyResource, locateStep(member, invokerOf(member))], this.tools.turns);
      this.#members.set(member, new MemberPlan({ member, root, steps }));
    }
    const tools = { ...this.tools, resource, readyResource, invokerOf, hasReaders };
    for (const member of resource.methods) {
      const steps = methodSteps(member, tools);
      const resourceInfo = {
        isMatched: true,
        resourceClass: resource.type,
        resourceMethod: resource.type.prototype[member.key],
      };
      const dynamic = providers.dynamicFor(resourceInfo, faults);
      this.#members.set(member, new MemberPlan({ member, root, steps, resourceInfo, dynamic }));
      if (member.requirePrecondition && !member.validators && !member.autoETag)
        this.#checkRequestInReach(member, resource, faults);
    }
  }

  #invoker(member: MemberModel, faults: Faults): Invoke {
    const { injector, providers } = this.tools;
    injector.check(
      member.parameters.filter(({ kind }) => kind !== "parameter" && kind !== "entity"),
      faults,
    );
    const binders = member.parameters.map((value) =>
      value.kind === "entity"
        ? entityBinder(
            value.type,
            (member as MethodModel).consumes,
            ofKind(providers.all, "readFrom"),
            injector.binders.converters,
          )
        : injector.binders.of(value, faults),
    );
    return invoker(member.key, binders as Binder[]);
  }

  #checkRequestInReach(method: MethodModel, resource: ResourceModel, faults: Faults): void {
    const { contexts } = this.tools.injector.check([...method.parameters, ...valuesOf(resource)], new Faults());
    if (contexts.has(Request) || contexts.has(ResourceContext)) return;
    if (!this.#roots.has(resource.type) && mayBeHandedRequest(resource.type)) return;
    const remedy = "Add @Validators or @AutoETag, or take @Context Request and call validatePreconditions";
    faults.add(
      "unchecked-precondition",
      method.label,
      "@RequirePrecondition asks for a condition that nothing evaluates",
      remedy,
    );
  }
}
