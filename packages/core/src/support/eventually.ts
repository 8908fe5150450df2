/** A value that comes in a promise only if it must, so that a synchronous request makes none. */
export type Eventually<T> = T | Promise<T>;

export function andThen<T, U>(value: Eventually<T>, next: (value: T) => Eventually<U>): Eventually<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Takes what user code returned: query builders and other thenables count as promises. */
export function fromUserCode<T>(value: T | PromiseLike<T>): Eventually<T> {
  const thenable = typeof (value as PromiseLike<T> | undefined)?.then === "function";
  return thenable ? Promise.resolve(value) : (value as T);
}

export function ignore(): void {}
