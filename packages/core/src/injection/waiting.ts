import { getOrCreate } from "../support/collections.js";
import { type Eventually, handled } from "../support/eventually.js";

// tsyringe resolves synchronously. So a resolution that meets a factory's promise is broken off, and run again once
// that has settled. What it had resolved is remembered, so that no factory or constructor runs twice.

/** For each promise of a factory: settles once its product is there, and has been taken in. */
const promised = new WeakMap<object, Promise<unknown>>();
const fulfilled = new WeakMap<object, unknown>();

class BrokenOff {
  constructor(readonly until: Promise<unknown>) {}
}

/** What one piece of work has made. A step that was broken off keeps its own steps, to go on from them. */
interface Step {
  steps?: Map<unknown, Step>;
  result?: { readonly value: unknown };
}

let current: Step | undefined;
let isUnbreakable = false;

/** Runs synchronous work, which may meet asynchronous factories. It gives a promise only if it does. */
export function patiently<T>(work: () => T, log: Step = {}): Eventually<T> {
  try {
    return within(log, work);
  } catch (error) {
    if (error instanceof BrokenOff) return error.until.then(() => patiently(work, log));
    throw error;
  }
}

/** Does one step of such work, unless an earlier run has completed it. `key` tells it from its siblings. */
export function once<T>(key: unknown, work: () => T): T {
  if (!current) return work();
  const step = stepOf(current, key);
  step.result ??= { value: within(step, work) };
  return step.result.value as T;
}

/** A step that is done in each run, as its object may be a new one. The steps within it are still done once. */
export function eachRun<T>(key: unknown, work: () => T): T {
  return within(current && stepOf(current, key), work);
}

function stepOf(outer: Step, key: unknown): Step {
  outer.steps ??= new Map();
  return getOrCreate(outer.steps, key, (): Step => ({}));
}

const underWay = new WeakMap<object, Step>();

/** A step that all who need it share until it is complete: racing requests must not each build a singleton. */
export function onceForAll<T>(key: object, work: () => T): T {
  if (!current) return work();
  const step = underWay.get(key) ?? {};
  underWay.delete(key);
  try {
    return within(step, work);
  } catch (error) {
    if (!(error instanceof BrokenOff)) throw error;
    underWay.set(key, step);
    error.until.catch(() => underWay.delete(key));
    throw error;
  }
}

/** Whether work of `patiently` is running, which will be run again if need be. */
export function isPatient(): boolean {
  return current !== undefined;
}

/** For the application's own code, which cannot be broken off and run again. */
export function atOneGo<T>(work: () => T): T {
  const outer = isUnbreakable;
  isUnbreakable = true;
  try {
    return within(undefined, work);
  } finally {
    isUnbreakable = outer;
  }
}

export function isAtOneGo(): boolean {
  return isUnbreakable;
}

function within<T>(step: Step | undefined, work: () => T): T {
  const outer = current;
  current = step;
  try {
    return work();
  } finally {
    current = outer;
  }
}

/** Notes a factory's promise. Other promises, such as one that is registered as a value, are injected as they are. */
export function whenProduced(promise: Promise<unknown>, take: (product: unknown) => void): void {
  if (fulfilled.has(promise)) return take(fulfilled.get(promise));
  const taken = promise.then((product) => {
    take(product);
    fulfilled.set(promise, product);
  });
  promised.set(promise, handled(taken));
}

export function isFactoryPromise(value: unknown): value is Promise<unknown> {
  return promised.has(value as object);
}

/** The product in place of a factory's promise, or that promise if the work cannot wait. */
export function productOf(promise: Promise<unknown>): unknown {
  if (fulfilled.has(promise)) return fulfilled.get(promise);
  if (current) throw new BrokenOff(promised.get(promise) as Promise<unknown>);
  return promise;
}
