import { ResourceContext } from "../api/resource-context.js";
import { Contexts } from "../context/contexts.js";
import type { Exchange } from "../context/exchange.js";
import { isResourceClass } from "../decorators/inheritance.js";
import { checked, Faults, faultError } from "../errors/faults.js";
import { orRefuse } from "../input/validation.js";
import { InjectionDescriber, valuesOf } from "../model/describe-injection.js";
import type { InjectedValue } from "../model/types.js";
import { type Class, classOf, nameOf, typeOf } from "../support/classes.js";
import { andThen, type Eventually, ignore } from "../support/eventually.js";
import { type Adopt, adopterOf } from "./adopter.js";
import { DependencyWalk, type Reach } from "./dependency-graph.js";
import { Ownership } from "./ownership.js";
import { Scopes } from "./scopes.js";
import { SharedBuilder } from "./shared-builder.js";
import { type Container, isDisposable, isSingleton, Resolution } from "./tsyringe-internals.js";
import { type Build, ValueBinders } from "./value-binders.js";

/** Gives an instance of a class for a request, unless that has been answered meanwhile. */
export type Create = (exchange: Exchange) => Eventually<object | undefined>;

interface Recipe {
  readonly build: Build;
  readonly isRequestBound: boolean;
  readonly isResource: boolean;
}

/** Makes and fills resources, beans, services and providers for one application. */
export class Injector {
  readonly binders: ValueBinders;
  readonly #scopes: Scopes;
  readonly #shared: SharedBuilder;
  readonly #recipes = new Map<Class, Recipe>();
  readonly #adopters = new Map<Class, Adopt>();

  constructor(
    readonly container: Container,
    readonly contexts: Contexts,
  ) {
    this.#shared = new SharedBuilder(contexts);
    this.#scopes = new Scopes(container, {
      shared: (type, scope, resolution) => this.#shared.build(type, scope, resolution),
      forRequest: (type, exchange, resolution) => this.#buildService(type, exchange, resolution),
    });
    this.binders = new ValueBinders(container, this.#scopes, contexts);
    contexts.getters.set(ResourceContext, (exchange) => this.#resourceContext(exchange));
  }

  /** Checks values and all that they depend on, and readies the singletons among those that need Guernsey. */
  check(values: readonly InjectedValue[], faults: Faults, holder?: string): Reach {
    const found = new Faults();
    const reach = new DependencyWalk(this.container, this.contexts.getters, found).from(values, holder);
    this.contexts.isTracking ||= reach.sharesContext;
    for (const type of reach.perRequest) this.#recipe(type, found);
    faults.addAll(found);
    for (const registration of found.all.length === 0 ? reach.injectedSingletons : []) {
      const instance = this.#scopes.shared.resolveRegistration(registration, new Resolution()) as object;
      if (registration.provider.useValue === undefined) this.#shared.checkBuiltHere(instance);
      this.#shared.fill(instance, this.#scopes.shared);
    }
    return reach;
  }

  /** Checks a class as the container would make it. */
  checkClass(type: Class, faults: Faults, holder?: string): Reach {
    return this.check([{ kind: "service", where: nameOf(type), token: type }], faults, holder);
  }

  /** The one instance of a provider, or of a resource that was listed as an instance. Undefined if it has faults. */
  share(source: Class | object, faults: Faults): object | undefined {
    const found = new Faults();
    const type = typeOf(source);
    const fieldValues = (): InjectedValue[] => new InjectionDescriber(type, found).fields().map(({ value }) => value);
    if (source === type) this.checkClass(type, found, nameOf(type));
    else this.check(fieldValues(), found, nameOf(type));
    faults.addAll(found);
    if (found.all.length > 0) return undefined;
    const { shared } = this.#scopes;
    return this.#shared.fill(source === type ? (shared.resolve(type) as object) : source, shared);
  }

  creator(type: Class, faults: Faults): Create {
    this.checkClass(type, faults);
    const registration = this.container.getRegistration(type);
    if (!registration) {
      const { build, isRequestBound } = this.#recipe(type, faults);
      if (!isRequestBound) return build;
      return (exchange) =>
        andThen(build(exchange, undefined, true), (built) => built && Ownership.claim(orRefuse(built), exchange));
    }
    if (isSingleton(registration)) return () => this.#scopes.shared.resolve(type) as object;
    return (exchange) => {
      const instance = this.#scopes.of(exchange).resolve(type) as object;
      return andThen(this.adopter(classOf(instance))(instance, exchange), () => instance);
    };
  }

  adopter(type: Class, faults?: Faults): Adopt {
    const known = this.#adopters.get(type);
    if (known) return known;
    if (!faults) return checked((found) => this.adopter(type, found));
    const found = new Faults();
    const adopt = this.#compileAdopter(type, found);
    faults.addAll(found);
    if (found.all.length === 0) this.#adopters.set(type, adopt);
    return adopt;
  }

  #compileAdopter(type: Class, faults: Faults): Adopt {
    const registration = this.container.getRegistration(type);
    if (registration && isSingleton(registration)) this.checkClass(type, faults);
    const fields = new InjectionDescriber(type, faults).fields().map((field) => ({
      ...field,
      binder: this.binders.of(field.value, faults),
      isRequestBound: this.check([field.value], faults).isRequestBound,
    }));
    return adopterOf(fields);
  }

  /** Only a recipe without faults is kept, so that each class that needs a faulty one is told. */
  #recipe(type: Class, faults: Faults): Recipe {
    const known = this.#recipes.get(type);
    if (known) return known;
    const found = new Faults();
    const injectable = new InjectionDescriber(type, found).injectable();
    const { isRequestBound } = new DependencyWalk(this.container, this.contexts.getters, found).from(
      valuesOf(injectable),
    );
    const recipe = { build: this.binders.build(injectable, found), isRequestBound, isResource: isResourceClass(type) };
    faults.addAll(found);
    if (found.all.length === 0) this.#recipes.set(type, recipe);
    return recipe;
  }

  #buildService(type: Class, exchange: Exchange, resolution: Resolution): object {
    const { build, isRequestBound, isResource } =
      this.#recipes.get(type) ?? checked((faults) => this.#recipe(type, faults));
    const instance = orRefuse(withoutWaiting(build(exchange, resolution), type)) as object;
    if (isResource && isRequestBound) Ownership.claim(instance, exchange);
    // A resource's `dispose` may well be a method that serves DELETE.
    if (!isResource && isDisposable(instance)) exchange.request.lifetime.onEnd(() => instance.dispose());
    return instance;
  }

  #resourceContext(exchange: Exchange): ResourceContext {
    const initResource = <T extends object>(resource: T): T => {
      withoutWaiting(this.adopter(classOf(resource))(resource, exchange), classOf(resource));
      return resource;
    };
    const getResource = <T extends object>(type: Class<T>): T =>
      initResource(this.#scopes.of(exchange).resolve(type) as T);
    return Object.assign(Object.create(ResourceContext.prototype), { getResource, initResource });
  }
}

function withoutWaiting<T>(value: Eventually<T>, type: Class): T {
  if (!(value instanceof Promise)) return value;
  value.catch(ignore);
  const problem =
    "the container and ResourceContext cannot wait for its form field, asynchronous schema or asynchronous context";
  throw faultError("wrong-stage", nameOf(type), problem, "Take that value in a resource, a bean or a method parameter");
}
