import type { Exchange } from "../context/exchange.js";
import { faultError } from "../errors/faults.js";
import type { ServiceValue } from "../model/types.js";
import { type Class, nameOf } from "../support/classes.js";
import { handled } from "../support/eventually.js";
import {
  asTransient,
  type Container,
  isDisposable,
  isRequestScoped,
  isSingleton,
  type Registration,
  Resolution,
} from "./tsyringe-internals.js";

/** Builds a class with Guernsey's decorators honoured. */
export interface Constructors {
  forRequest(type: Class, exchange: Exchange, resolution: Resolution): object;
  shared(type: Class, scope: Container, resolution: Resolution): object;
}

interface Scope extends Container {
  /** Set in a request's scope, and in the view of it that factories get. */
  request: RequestState | undefined;
  /** Whether what is built here may outlive the request. */
  isShared: boolean;
}

interface RequestState {
  readonly exchange: Exchange;
  readonly services: Map<Registration, unknown>;
  scope?: Scope;
  forFactories?: Scope;
}

/**
 * Views of the application's container that know about requests. Each inherits from the container and replaces two
 * of its steps, so tokens, factories and interceptors work as in tsyringe, without the cost of a child container.
 */
export class Scopes {
  /** For singletons and providers. */
  readonly shared: Scope;
  readonly #prototype: Container;

  constructor(container: Container, constructors: Constructors) {
    const scopes = this;
    const steps: ThisType<Scope> & Pick<Container, "resolveRegistration" | "construct"> = {
      resolveRegistration(registration, resolution) {
        if (isSingleton(registration))
          return container.resolveRegistration.call(scopes.shared, registration, new Resolution());
        if (isRequestScoped(registration)) return requestScoped(container, this.request, registration, resolution);
        if (!registration.provider.useFactory || !this.request)
          return container.resolveRegistration.call(this, registration, resolution);
        // A factory may cache what it builds, so that is neither given one request's objects nor disposed with it.
        this.request.forFactories ??= scopes.#view(this.request, true);
        return handled(registration.provider.useFactory(this.request.forFactories));
      },
      construct(type, resolution) {
        if (typeof type !== "function") return container.construct.call(this, type, resolution);
        if (this.request && !this.isShared)
          return constructors.forRequest(type as Class, this.request.exchange, resolution);
        const instance = constructors.shared(type as Class, this, resolution);
        if (isDisposable(instance)) container.disposables.add(instance);
        return instance;
      },
    };
    this.#prototype = Object.assign(Object.create(container), steps);
    this.shared = this.#view(undefined, true);
  }

  of(exchange: Exchange): Container {
    return exchange.once(this.#open);
  }

  readonly #open = (exchange: Exchange): Scope => {
    const request: RequestState = { exchange, services: new Map() };
    request.scope = this.#view(request, false);
    return request.scope;
  };

  #view(request: RequestState | undefined, isShared: boolean): Scope {
    const scope: Scope = Object.create(this.#prototype);
    scope.request = request;
    scope.isShared = isShared;
    return scope;
  }
}

function requestScoped(
  container: Container,
  request: RequestState | undefined,
  registration: Registration,
  resolution: Resolution,
): unknown {
  if (!request) {
    const name = nameOf(registration.provider.useClass ?? registration.provider.useToken);
    throw faultError(
      "captured-request",
      name,
      "it is request-scoped, but a singleton asked for it",
      "Make that singleton request-scoped too",
    );
  }
  if (!request.services.has(registration)) {
    request.services.set(
      registration,
      container.resolveRegistration.call(request.scope, asTransient(registration), resolution),
    );
  }
  return request.services.get(registration);
}

export function resolveService(scope: Container, service: ServiceValue, resolution: Resolution): unknown {
  const { token, multiple, isOptional, transform, transformArgs = [] } = service;
  const value = multiple
    ? scope.resolveAll(token, new Resolution(), isOptional)
    : scope.resolve(token, resolution, isOptional);
  if (transform === undefined) return value;
  return (scope.resolve(transform) as { transform(...values: unknown[]): unknown }).transform(value, ...transformArgs);
}
