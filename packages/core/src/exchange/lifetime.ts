import type { Transport } from "./transport.js";

/** How long the method of an abandoned request may go on using its services before they are disposed under it. */
const GRACE_MILLISECONDS = 5000;

/** Runs clean-ups, newest first, once the response is closed and the pipeline has come to rest. */
export class Lifetime {
  readonly #cleanups: (() => unknown)[] = [];
  #isClosed = false;
  #grace: NodeJS.Timeout | undefined;

  constructor(
    private readonly transport: Transport,
    private isSettled: boolean,
  ) {
    transport.onClose(() => {
      this.#isClosed = true;
      if (this.isSettled) void this.#cleanUp();
      else this.#grace = setTimeout(() => this.settle(), GRACE_MILLISECONDS).unref();
    });
  }

  add(cleanup: () => unknown): void {
    this.#cleanups.push(cleanup);
    if (this.#isClosed && this.isSettled) queueMicrotask(() => void this.#cleanUp());
  }

  settle(): void {
    this.isSettled = true;
    clearTimeout(this.#grace);
    if (this.#isClosed) void this.#cleanUp();
  }

  async #cleanUp(): Promise<void> {
    for (let cleanup = this.#cleanups.pop(); cleanup; cleanup = this.#cleanups.pop()) {
      try {
        await cleanup();
      } catch (error) {
        this.transport.log.error(error, "Disposing of a request's service failed");
      }
    }
  }
}
