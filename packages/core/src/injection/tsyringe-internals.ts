import "reflect-metadata";
import { container, type DependencyContainer, Lifecycle } from "tsyringe";
import type { Class } from "../support/classes.js";

/** All that Guernsey knows of tsyringe beyond its public types is in this file. */
export interface Container extends Pick<DependencyContainer, "isRegistered"> {
  readonly disposables: Set<object>;
  readonly interceptors: Record<"preResolution" | "postResolution", { has(token: unknown): boolean }>;
  resolve(token: unknown, resolution?: Resolution, isOptional?: boolean): unknown;
  resolveAll(token: unknown, resolution?: Resolution, isOptional?: boolean): unknown[];
  getRegistration(token: unknown): Registration | null;
  getAllRegistrations(token: unknown): Registration[] | null;
  resolveRegistration(registration: Registration, resolution: Resolution): unknown;
  construct(type: unknown, resolution: Resolution): unknown;
}

/** The given container, or else tsyringe's global one. */
export function defaultContainer(given: unknown): Container {
  return (given ?? container) as Container;
}

export interface Registration {
  readonly provider: {
    readonly useClass?: unknown;
    readonly useToken?: unknown;
    readonly useValue?: unknown;
    readonly useFactory?: (container: Container) => unknown;
  };
  readonly options: { readonly lifecycle: Lifecycle };
  readonly instance?: unknown;
}

/** Holds the `ResolutionScoped` services of one object graph. */
export class Resolution {
  #resolved: Map<Registration, unknown> | undefined;

  get scopedResolutions(): Map<Registration, unknown> {
    this.#resolved ??= new Map();
    return this.#resolved;
  }
}

/** The class behind `delay(() => Class)`, or undefined for any other token. */
export function delayedClass(token: unknown): Class | undefined {
  const { wrap } = Object(token) as { wrap?: () => Class };
  return typeof token === "object" && typeof wrap === "function" ? wrap() : undefined;
}

export function isSingleton({ options }: Registration): boolean {
  return options.lifecycle === Lifecycle.Singleton;
}

/** Each request is a container scope of its own. */
export function isRequestScoped({ options }: Registration): boolean {
  return options.lifecycle === Lifecycle.ContainerScoped;
}

export function asTransient({ provider }: Registration): Registration {
  return { provider, options: { lifecycle: Lifecycle.Transient } };
}

export function isDisposable(instance: object): instance is { dispose(): unknown } {
  const { dispose } = instance as { dispose?: unknown };
  return typeof dispose === "function" && dispose.length === 0;
}
