import { isProxy } from "node:util/types";
import { classOf } from "../support/classes.js";
import { getOrCreate } from "../support/collections.js";
import { hasHooks } from "./hooks.js";

// Which instances a shared instance holds, and so must start after. It may serve several applications.

const injected = new WeakMap<object, unknown[]>();
const standIns = new WeakSet<object>();

export function recordDependencies(instance: object, values: readonly unknown[]): void {
  const known = getOrCreate(injected, instance, () => heldBy(instance));
  for (const value of values) if (!known.includes(value)) known.push(value);
}

export function dependenciesOf(instance: object): unknown[] {
  return injected.get(instance) ?? heldBy(instance);
}

/** For a proxy that must not be looked at: that of `delay` would build its class, and a live view needs a request. */
export function markStandIn<T>(proxy: T): T {
  standIns.add(proxy as object);
  return proxy;
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !standIns.has(value);
}

/** For a list from `@injectAll`, or an instance that Guernsey did not build, its properties are all there is to go by. */
function heldBy(instance: object): unknown[] {
  if (Array.isArray(instance)) return instance.filter(isService);
  if (!isService(instance)) return [];
  return Object.values(Object.getOwnPropertyDescriptors(instance))
    .map(({ value }) => value)
    .filter(isService);
}

function isService(value: unknown): boolean {
  if (!isObject(value) || isProxy(value)) return false;
  return hasHooks(value) || Reflect.hasOwnMetadata("design:paramtypes", Object(classOf(value)));
}
