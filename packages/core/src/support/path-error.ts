/** Something wrong inside a value. Its path grows as it is thrown outwards, so a walk that succeeds keeps none. */
export class PathError extends Error {
  readonly #path: (string | number)[] = [];

  /** For a `catch` around the work on one member. */
  static under(key: string | number, thrown: unknown): unknown {
    const error = isStackOverflow(thrown) ? new PathError("data that contains itself") : thrown;
    if (error instanceof PathError) error.#path.unshift(key);
    return error;
  }

  /** ` at books[0].title`, or nothing for the value itself. */
  get place(): string {
    const steps = this.#path.slice(0, 20).map((key) => {
      if (typeof key === "number") return `[${key}]`;
      return /^[\w$]{1,100}$/.test(key) ? `.${key}` : `[${JSON.stringify(key.slice(0, 100))}]`;
    });
    const path = steps.join("").replace(/^\./, "") + (this.#path.length > 20 ? "…" : "");
    return path && ` at ${path}`;
  }
}

/** How a walk ends on a loop. Watching for one on the way would slow all other data. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

export function under<T>(key: string | number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw PathError.under(key, error);
  }
}
