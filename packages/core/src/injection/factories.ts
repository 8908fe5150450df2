import { instanceCachingFactory, instancePerContainerCachingFactory, predicateAwareClassFactory } from "tsyringe";
import { classOf, sourceOf } from "../support/classes.js";

/** For how long a factory keeps its product. Of one that is not tsyringe's own, nothing can be known. */
export type Keeping = "always" | "for a request" | "unknown";

const never = (): never => undefined as never;

/** tsyringe's factories are closures with no mark on them, but all of one kind have the same text. */
const KINDS = new Map<string, Keeping>([
  [sourceOf(instanceCachingFactory(never)), "always"],
  [sourceOf(predicateAwareClassFactory(never, Object, Object)), "always"],
  [sourceOf(instancePerContainerCachingFactory(never)), "for a request"],
]);

const known = new WeakMap<object, Keeping>();

const lastProducts = new WeakMap<object, object>();

/** `predicateAwareClassFactory` can be told not to cache, which shows only when it makes one class twice in a row. */
export function noteProduct(factory: object, product: object): void {
  if (keepingOf(factory) !== "always") return;
  const last = lastProducts.get(factory) ?? product;
  lastProducts.set(factory, product);
  if (last !== product && classOf(last) === classOf(product)) known.set(factory, "unknown");
}

export function keepingOf(factory: object): Keeping {
  if (!known.has(factory)) known.set(factory, KINDS.get(sourceOf(factory)) ?? "unknown");
  return known.get(factory) as Keeping;
}
