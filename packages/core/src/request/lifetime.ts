import { faultError } from "../errors/faults.js";
import type { Transport } from "./transport.js";

/** How long the method of an abandoned request may go on using its services before they are disposed under it. */
const GRACE_MILLISECONDS = 5000;

/** Runs clean-ups, newest first, once the response is closed and the pipeline has come to rest. */
export class Lifetime {
  /** Whether the response is a stream, whose source runs on after the pipeline. */
  isStreaming = false;
  #cleanups: (() => unknown)[] | undefined;
  #isSettled = false;
  #isClosed = false;
  #grace: NodeJS.Timeout | undefined;

  constructor(private readonly transport: Transport) {}

  get isOver(): boolean {
    return this.#isSettled && (!this.isStreaming || this.transport.isClosed);
  }

  onEnd(cleanup: () => unknown): void {
    if (!this.#cleanups) {
      this.#cleanups = [];
      this.transport.onClose(() => this.#close());
    }
    this.#cleanups.push(cleanup);
    if (this.#isClosed && this.#isSettled) queueMicrotask(() => void this.#cleanUp());
  }

  /** The pipeline has handed its response over. */
  settle(): void {
    this.#isSettled = true;
    if (this.#isClosed) void this.#cleanUp();
  }

  #close(): void {
    this.#isClosed = true;
    if (this.#isSettled) void this.#cleanUp();
    else this.#grace = setTimeout(() => this.settle(), GRACE_MILLISECONDS).unref();
  }

  async #cleanUp(): Promise<void> {
    clearTimeout(this.#grace);
    for (let cleanup = this.#cleanups?.pop(); cleanup; cleanup = this.#cleanups?.pop()) {
      try {
        await cleanup();
      } catch (error) {
        this.transport.log.error(error, "Disposing of a request's service failed");
      }
    }
  }
}

export function outsideRequest(name: string): Error {
  return faultError("outside-request", name, "it was used outside its request", "Use it before the response ends");
}
