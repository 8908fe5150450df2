import { RequestBody } from "../input/body/request-body.js";
import { IncomingRequest } from "../request/incoming.js";
import { timerDelay } from "../request/settings.js";
import { refusal } from "../response/refusal.js";

const SLOTS = 1024;

/** A writer's place in the queue of one resource. */
export interface Turn {
  /** Undefined if the turn is the writer's at once. */
  readonly ready: Promise<void> | undefined;
  /** Must be called, whether or not the turn has come. */
  end(): void;
}

/** Lets the writers of each resource go one at a time, in the order in which they came. */
export class Turns {
  /** A resource is here only while a writer holds its turn. */
  readonly #waiting = new Map<string, Set<() => void>>();
  /** The clock at each resource's last write. Resources share these slots, so that idle ones cost nothing. */
  readonly #endedAt = new Float64Array(SLOTS);
  /** Counts the turns that have ended. */
  clock = 0;

  /** `upload` is a body that the method reads within the turn. It may take its time only while no one else waits. */
  take(resource: string, request: IncomingRequest, upload: RequestBody | undefined): Turn {
    let isHeld = false;
    let timer: NodeJS.Timeout | undefined;
    const hold = (): undefined => {
      isHeld = true;
      if (upload) timer = limitUpload(upload, () => Boolean(this.#waiting.get(resource)?.size));
    };
    const end = (): void => {
      clearInterval(timer);
      if (isHeld) this.#passOn(resource);
    };
    const queue = this.#waiting.get(resource);
    if (!queue) {
      this.#waiting.set(resource, new Set());
      return { ready: hold(), end };
    }
    const ready = new Promise<void>((resolve, reject) => {
      const wake = (): void => resolve(hold());
      queue.add(wake);
      request.transport.onClose(() => {
        if (queue.delete(wake)) reject(refusal("incomplete-body", "The client left before its turn came."));
      });
    });
    return { ready, end };
  }

  /** Never false if the resource was written, and seldom true if it was not. */
  mayBeWrittenSince(resource: string, clock: number): boolean {
    return clock < this.clock && (this.#endedAt[slotOf(resource)] as number) > clock;
  }

  #passOn(resource: string): void {
    this.#endedAt[slotOf(resource)] = ++this.clock;
    const queue = this.#waiting.get(resource) as Set<() => void>;
    const [next] = queue;
    if (!next) return void this.#waiting.delete(resource);
    queue.delete(next);
    next();
  }
}

function limitUpload(upload: RequestBody, isInTheWay: () => boolean): NodeJS.Timeout {
  const { turnTimeout } = upload.request.settings.limits;
  const detail = `An upload may keep other writers of the resource waiting for ${turnTimeout} ms at most (limits.turnTimeout).`;
  return setInterval(() => isInTheWay() && upload.interrupt(refusal("turn-timeout", detail)), timerDelay(turnTimeout));
}

function slotOf(resource: string): number {
  let hash = 0;
  for (let index = 0; index < resource.length; index++) hash = (hash * 31 + resource.charCodeAt(index)) % SLOTS;
  return hash;
}
