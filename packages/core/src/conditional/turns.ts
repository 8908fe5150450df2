import { Exchange } from "../exchange/exchange.js";
import { refusal } from "../response/refusal.js";
import type { Eventually } from "../support/eventually.js";

/** Lets the writers of each resource go one at a time, in the order in which they came. */
export class Turns {
  /** A resource is here only while a writer holds its turn. */
  readonly #waiting = new Map<string, Set<() => void>>();

  /** The number of resources that are being written. */
  get size(): number {
    return this.#waiting.size;
  }

  /** When this is done, the turn is the exchange's until its `releaseTurn` is called. */
  take(resource: string, exchange: Exchange): Eventually<void> {
    const hold = (): void => {
      exchange.releaseTurn = () => {
        exchange.releaseTurn = undefined;
        this.#passOn(resource);
      };
    };
    const queue = this.#waiting.get(resource);
    if (!queue) {
      this.#waiting.set(resource, new Set());
      return hold();
    }
    return new Promise((resolve, reject) => {
      const wake = (): void => resolve(hold());
      queue.add(wake);
      exchange.transport.onClose(() => {
        if (queue.delete(wake)) reject(refusal("incomplete-body", "The client left before its turn came."));
      });
    });
  }

  #passOn(resource: string): void {
    const queue = this.#waiting.get(resource) as Set<() => void>;
    const next = queue.values().next().value;
    if (next) {
      queue.delete(next);
      next();
    } else {
      this.#waiting.delete(resource);
    }
  }
}
