import { AsyncLocalStorage } from "node:async_hooks";
import type { Transport } from "../../request/transport.js";

// A generator that waits for a subscription's next event cannot be closed: its `return` queues behind that wait. So
// the subscription is ended instead, and it learns whose it is from the context in which it is read.

interface Subscribed {
  readonly isRead: boolean;
  onEnd: (() => void) | undefined;
  return(): unknown;
}

/** A source that subscribes anew whenever its subscription ends would spin. After this many, it is left waiting. */
const MOST_LATE_READS = 100;

const current = new AsyncLocalStorage<Reader>();
let isExpected = false;
let readers = 0;

/** A process without a broadcaster tracks nothing. */
export function expectSubscriptions(): void {
  isExpected = true;
}

export function currentReader(): Reader | undefined {
  return current.getStore();
}

/** Runs the code behind one response, and ends with the response the subscriptions that this code has. */
class Reader {
  readonly #subscriptions = new Set<Subscribed>();
  #isGone = false;
  #lateReads = 0;

  /** A method, unlike a source, may start a task that outlives its response: what it reads is left alone. */
  constructor(
    transport: Transport,
    private readonly isSource: boolean,
  ) {
    transport.onClose(() => {
      this.#isGone = true;
      this.endAll();
    });
  }

  add(subscription: Subscribed): void {
    this.#subscriptions.add(subscription);
    subscription.onEnd ??= () => this.#subscriptions.delete(subscription);
  }

  /** False if the read is never to be answered. */
  reads(subscription: Subscribed): boolean {
    if (!this.isSource) return true;
    if (!this.#isGone) this.add(subscription);
    else subscription.return();
    return !this.#isGone || ++this.#lateReads <= MOST_LATE_READS;
  }

  endAll(): void {
    if (this.#isGone) for (const one of this.#subscriptions) if (this.isSource || !one.isRead) one.return();
  }
}

/** Tracking slows every promise of the process, so it is on only while it is needed. */
function release(): void {
  if (--readers === 0) current.disable();
}

/** Gives the iterator's `next`, such that the subscriptions which it reads end with the response. */
export function endingSubscriptions(transport: Transport, iterator: { next(): unknown }): () => unknown {
  // A subscription that is returned as it is gets closed like any source.
  if (!isExpected || "isRead" in iterator) return () => iterator.next();
  const reader = new Reader(transport, true);
  let pulling: unknown;
  readers++;
  transport.onClose(() => queueMicrotask(() => void Promise.resolve(pulling).then(release, release)));
  return () => {
    pulling = current.run(reader, () => iterator.next());
    return pulling;
  };
}

/** Calls a method, and ends what it subscribes to if the response ends before anything reads that, as with HEAD. */
export function endingUnread<T>(transport: Transport, method: () => T): T {
  if (!isExpected) return method();
  const reader = new Reader(transport, false);
  const finish = (): void => {
    reader.endAll();
    release();
  };
  let result: T | undefined;
  readers++;
  try {
    result = current.run(reader, method);
    return result;
  } finally {
    if (result instanceof Promise) result.then(finish, finish);
    else finish();
  }
}
