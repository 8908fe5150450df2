import type { SseEvent } from "./event.js";
import { currentReader } from "./reader.js";

/** The events that wait for one reader. It ends when more than `capacity` do. */
export class Subscription implements AsyncIterableIterator<SseEvent> {
  isRead = false;
  onEnd: (() => void) | undefined;
  #wake: (() => void) | undefined;

  constructor(
    private readonly queue: SseEvent[],
    private readonly capacity: number,
    private readonly active: Set<Subscription>,
  ) {
    active.add(this);
    currentReader()?.add(this);
  }

  offer(event: SseEvent): void {
    if (this.queue.push(event) > this.capacity) void this.return();
    this.#wake?.();
  }

  end(): void {
    this.active.delete(this);
    this.onEnd?.();
    this.#wake?.();
  }

  async next(): Promise<IteratorResult<SseEvent>> {
    this.isRead = true;
    if (currentReader()?.reads(this) === false) return new Promise(() => undefined);
    while (this.queue.length === 0 && this.active.has(this)) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    const value = this.queue.shift();
    return value ? { value } : { done: true, value };
  }

  async return(): Promise<IteratorResult<SseEvent>> {
    this.queue.length = 0;
    this.end();
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
