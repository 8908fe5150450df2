import { Exchange } from "../exchange/exchange.js";
import { refusal } from "../response/refusal.js";
import type { Eventually } from "../support/eventually.js";

const SLOTS = 1024;

/** Lets the writers of each resource go one at a time, in the order in which they came. */
export class Turns {
  /** A resource is here only while a writer holds its turn. */
  readonly #waiting = new Map<string, Set<() => void>>();
  /** The clock at each resource's last write. Resources share these slots, so that idle ones cost nothing. */
  readonly #endedAt = new Float64Array(SLOTS);
  #clock = 0;

  /** Counts the turns that have ended. */
  get clock(): number {
    return this.#clock;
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

  hasWaiting(resource: string): boolean {
    return Boolean(this.#waiting.get(resource)?.size);
  }

  /** Never false if the resource was written, and seldom true if it was not. */
  mayBeWrittenSince(resource: string, clock: number): boolean {
    return clock < this.#clock && (this.#endedAt[slotOf(resource)] as number) > clock;
  }

  #passOn(resource: string): void {
    this.#endedAt[slotOf(resource)] = ++this.#clock;
    const queue = this.#waiting.get(resource) as Set<() => void>;
    const [next] = queue;
    if (!next) return void this.#waiting.delete(resource);
    queue.delete(next);
    next();
  }
}

function slotOf(resource: string): number {
  let hash = 0;
  for (let index = 0; index < resource.length; index++) hash = (hash * 31 + resource.charCodeAt(index)) % SLOTS;
  return hash;
}
