import { RequestBody } from "../input/body/request-body.js";
import { IncomingRequest } from "../request/incoming.js";
import { timerDelay } from "../request/settings.js";
import { refusal, unavailable } from "../response/refusal.js";

const SLOTS = 1024;

/** A write that asks for a turn. */
export interface Writer {
  readonly request: IncomingRequest;
  /** When it stops waiting, by `performance.now()`. */
  readonly deadline: number;
  /** The size of the body that it holds in memory. */
  readonly bytes: number;
  /** A body that the method reads within the turn. It may take its time only while no one else waits. */
  readonly upload: RequestBody | undefined;
}

/** A writer's place in the queue of one resource. */
export interface Turn {
  /** Undefined if the turn is the writer's at once. */
  readonly ready: Promise<void> | undefined;
  /** Must be called, whether or not the turn has come. */
  end(): void;
}

interface Queue {
  holder: Writer;
  /** Each with the function that wakes it. */
  waiting: Map<Writer, () => void> | undefined;
  uploadTimer: NodeJS.Timeout | undefined;
}

/** Lets the writers of each resource go one at a time, in the order in which they came. */
export class Turns {
  /** Counts the turns that have ended. */
  clock = 0;
  /** A resource is here only while a writer holds its turn. */
  readonly #queues = new Map<string, Queue>();
  /** The clock at each resource's last write. Resources share these slots, so that idle ones cost nothing. */
  readonly #endedAt = new Float64Array(SLOTS);
  #bytesWaiting = 0;

  take(resource: string, writer: Writer): Turn {
    const taken = this.#queues.get(resource);
    const queue = taken ?? { holder: writer, waiting: undefined, uploadTimer: undefined };
    if (!taken) this.#queues.set(resource, queue);
    return {
      ready: taken && this.#wait(queue, writer),
      end: () => queue.holder === writer && this.#passOn(resource, queue),
    };
  }

  /** Whether any resource may have been written. It spares most reads the making of a key. */
  hasActivitySince(clock: number): boolean {
    return clock < this.clock || this.#queues.size > 0;
  }

  /** Never false if the resource was written, and seldom true if it was not. */
  mayBeWrittenSince(resource: string, clock: number): boolean {
    return clock < this.clock && (this.#endedAt[slotOf(resource)] as number) > clock;
  }

  isTaken(resource: string): boolean {
    return this.#queues.has(resource);
  }

  /** Counts a body among those that wait, until the function that it gives is called. Throws a 503 if they are too many. */
  countBody({ request, bytes }: Writer): () => void {
    const { turnBytes } = request.settings.limits;
    if (this.#bytesWaiting > 0 && bytes > 0 && this.#bytesWaiting + bytes > turnBytes)
      throw unavailable(
        "resource-busy",
        `Waiting writes may hold ${turnBytes} bytes at most (limits.turnBytes). Try again.`,
      );
    this.#bytesWaiting += bytes;
    return () => {
      this.#bytesWaiting -= bytes;
    };
  }

  #wait(queue: Queue, writer: Writer): Promise<void> {
    const { request, deadline } = writer;
    const { turnWait } = request.settings.limits;
    const discount = this.countBody(writer);
    return new Promise((resolve, reject) => {
      const leave = (): boolean => {
        if (!queue.waiting?.delete(writer)) return false;
        discount();
        clearTimeout(timer);
        watchUpload(queue);
        return true;
      };
      const expire = (): unknown => leave() && reject(turnNotInTime(turnWait));
      const timer = setTimeout(expire, timerDelay(Math.max(0, deadline - performance.now())));
      queue.waiting ??= new Map();
      queue.waiting.set(writer, () => leave() && resolve());
      watchUpload(queue);
      request.transport.onClose(() => leave() && reject(leftBeforeTurn()));
    });
  }

  #passOn(resource: string, queue: Queue): void {
    this.#endedAt[slotOf(resource)] = ++this.clock;
    clearInterval(queue.uploadTimer);
    queue.uploadTimer = undefined;
    const [next] = queue.waiting ?? [];
    if (!next) return void this.#queues.delete(resource);
    const [writer, wake] = next;
    queue.holder = writer;
    wake();
  }
}

export function turnNotInTime(turnWait: number, cause?: unknown): Error {
  return unavailable(
    "resource-busy",
    `Other writes held the resource for more than ${turnWait} ms (limits.turnWait). Try again.`,
    cause,
  );
}

export function leftBeforeTurn(): Error {
  return refusal("incomplete-body", "The client left before its turn came.");
}

/** Runs the clock of `limits.turnTimeout` while someone waits behind a streamed upload. */
function watchUpload(queue: Queue): void {
  const { upload, request } = queue.holder;
  if (!upload || !queue.waiting?.size) {
    clearInterval(queue.uploadTimer);
    queue.uploadTimer = undefined;
    return;
  }
  const { turnTimeout } = request.settings.limits;
  const detail = `An upload may keep other writers of the resource waiting for ${turnTimeout} ms at most (limits.turnTimeout).`;
  queue.uploadTimer ??= setInterval(() => upload.interrupt(refusal("turn-timeout", detail)), timerDelay(turnTimeout));
}

function slotOf(resource: string): number {
  let hash = 0;
  for (let index = 0; index < resource.length; index++) hash = (hash * 31 + resource.charCodeAt(index)) % SLOTS;
  return hash;
}
