import { formatEvent, type SseEvent, textOfData, type WrittenData } from "./event.js";
import { expectSubscriptions } from "./reader.js";
import { Subscription } from "./subscription.js";

type EventOf<Data, Held> = unknown extends Data ? SseEvent : SseEvent & { readonly data: Held };

const broadcasts = new WeakSet<SseEvent>();

/** Whether a broadcaster made this event, so that it cannot be an item with a `data` of its own. */
export function isBroadcast(event: SseEvent): boolean {
  return broadcasts.has(event);
}

export interface SseBroadcasterOptions {
  /** How many past events are kept for clients that reconnect with a Last-Event-ID. The default is 100. */
  readonly history?: number;
  /** How many events a subscriber may fall behind before its stream is ended. The default is 1,000. */
  readonly backlog?: number;
}

/**
 * Sends each event to every subscriber. One that reads too slowly is dropped, and reconnects to catch up.
 * With a type for its `Data`, a subscription fits `@Returns([schema])`.
 *
 * @example
 * \@GET \@Produces("text/event-stream")
 * events(\@HeaderParam("Last-Event-ID") last?: string) { return this.broadcaster.subscribe(last); }
 */
export class SseBroadcaster<Data = unknown> {
  readonly #subscriptions = new Set<Subscription>();
  readonly #past: SseEvent[] = [];
  readonly #history: number;
  readonly #backlog: number;
  #isClosed = false;

  constructor(options?: SseBroadcasterOptions) {
    expectSubscriptions();
    this.#history = options?.history ?? 100;
    this.#backlog = options?.backlog ?? 1000;
  }

  get subscriberCount(): number {
    return this.#subscriptions.size;
  }

  broadcast(event: EventOf<Data, Data>): void {
    const fixed = { ...event, data: textOfData(event.data) };
    // A bad event is refused here, to its sender, before it can break anyone's stream.
    formatEvent(fixed);
    broadcasts.add(fixed);
    if (this.#past.push(fixed) > this.#history) this.#past.shift();
    for (const subscription of this.#subscriptions) subscription.offer(fixed);
  }

  /** The events from now on. With a `lastEventId`, first the kept ones after it, or all of them if it is too old. */
  subscribe(lastEventId?: string): AsyncIterableIterator<EventOf<Data, WrittenData<Data>>> {
    // Browsers send the id as UTF-8, which Node reads as Latin-1.
    const spellings = [lastEventId, Buffer.from(lastEventId ?? "", "latin1").toString()];
    const seen = this.#past.findLastIndex(({ id }) => id !== undefined && spellings.includes(String(id)));
    const missed = lastEventId ? this.#past.slice(seen + 1) : [];
    const subscription = new Subscription(missed, this.#backlog + missed.length, this.#subscriptions);
    if (this.#isClosed) subscription.end();
    return subscription as AsyncIterableIterator<EventOf<Data, WrittenData<Data>>>;
  }

  /** Ends every stream, after the events that it still has to send. */
  close(): void {
    this.#isClosed = true;
    for (const subscription of this.#subscriptions) subscription.end();
  }
}
