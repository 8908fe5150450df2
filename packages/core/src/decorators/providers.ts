import type { Class } from "../support/classes.js";
import { type ClassOrMethodDecorator, decorator, type Marker, marker } from "./define.js";
import type { Binding } from "./records.js";

/** Marks a filter, mapper, reader, writer or other provider for `scan()`. Its methods say which kind it is. */
export const Provider: Marker<ClassDecorator> = marker("Provider", ["class"], { provider: true });

/** A provider's place among its kind; see `Priorities`. The default is 5000. */
export function Priority(priority: number): ClassDecorator {
  if (!Number.isFinite(priority)) throw new RangeError(`@Priority takes a number, not ${priority}`);
  return decorator("Priority", ["class"], { priority });
}

/** Runs a request filter before matching, where it may change the method and the URI. It ignores bindings. */
export const PreMatching: Marker<ClassDecorator> = marker("PreMatching", ["class"], { stage: "pre-matching" });

/** Holds a request filter back until the method is chosen, and so until the locators have run. */
export const PostMatching: Marker<ClassDecorator> = marker("PostMatching", ["class"], { stage: "post-matching" });

const bindings = new WeakMap<object, Binding>();

/**
 * Makes a decorator that binds a filter or interceptor to the classes, locators and methods that carry it too. Listed
 * in `providers`, the decorator holds for the whole application, 404s included. A filter with several bindings needs
 * all of them, and its own replace those of the class that it extends.
 *
 * @example
 * const Audited = NameBinding("Audited");
 */
export function NameBinding(name: string): Marker<ClassOrMethodDecorator> {
  return bindingDecorator({ name });
}

export function bindingDecorator(binding: Binding): Marker<ClassOrMethodDecorator> {
  const decorate = marker<ClassOrMethodDecorator>(binding.name, ["class", "method"], { bindings: [binding] });
  bindings.set(decorate, binding).set(decorate(), binding);
  return decorate;
}

/** The binding that a decorator from `NameBinding` stands for. */
export function bindingOf(value: unknown): Binding | undefined {
  return bindings.get(value as object);
}

/** The errors that an exception mapper takes, with their subclasses. */
export function Catches(...errors: [Class, ...Class[]]): ClassDecorator {
  return decorator("Catches", ["class"], { catches: errors });
}

/** The `@Context` type that a provider's `getContext(request)` computes. */
export function Supplies(type: Class<unknown>): ClassDecorator {
  return decorator("Supplies", ["class"], { supplies: type });
}
