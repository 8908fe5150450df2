/** A cache for keys that clients choose: long keys are not kept, and the oldest entry makes room. */
export class BoundedCache<T> {
  static readonly #longestKey = 256;
  readonly #entries = new Map<string, T>();

  constructor(private readonly capacity: number) {}

  get(key: string): T | undefined {
    return this.#entries.get(key);
  }

  keep(key: string, value: T): T {
    if (key.length > BoundedCache.#longestKey) return value;
    if (this.#entries.size >= this.capacity) this.#entries.delete(this.#entries.keys().next().value as string);
    this.#entries.set(key, value);
    return value;
  }
}
