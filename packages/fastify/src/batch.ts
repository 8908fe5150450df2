import type { IncomingMessage, Server } from "node:http";
import { Server as TlsServer } from "node:tls";
import { getOrCreate } from "guernsey/internal/core";

/** Taken now, so that a test's fake timers do not hold responses back. */
const afterThisTurn = setImmediate;

/** After an answer has waited for no other, this many go at once. */
const PAUSE = 63;

const batches = new WeakMap<Server, Batch>();

/**
 * Lets the short answers of one turn of the event loop leave together: under load, writes in a row cost less than writes
 * between requests. It must be this turn, since in the next Node hangs up on a client that has closed its half.
 */
export class Batch {
  #waiting: { readonly socket: unknown; readonly send: () => void }[] = [];
  #pause = 0;

  private constructor(private readonly server: Server) {
    // Junk after a valid request ends its connection at once.
    server.prependListener("clientError", (_error, failed) => {
      for (const { socket, send } of this.#waiting) if (socket === failed) send();
    });
  }

  /** TLS has none: it hands over a client's end of sending along with its request, and Node hangs up within the turn. */
  static of(server: Server): Batch | undefined {
    return server instanceof TlsServer ? undefined : getOrCreate(batches, server, () => new Batch(server));
  }

  /** Whether the answer to this request should be given to `add`. */
  wants({ httpVersionMajor, socket }: IncomingMessage): boolean {
    if (this.#pause === 0)
      return httpVersionMajor === 1 && (socket as { server?: Server } | null)?.server === this.server;
    this.#pause--;
    return false;
  }

  /** `send` may be called twice. It has a callback of its own, so that it keeps its request's asynchronous context. */
  add({ socket }: IncomingMessage, send: () => void): void {
    if (this.#waiting.push({ socket, send }) === 1) afterThisTurn(this.#endTurn);
    afterThisTurn(send);
  }

  readonly #endTurn = (): void => {
    if (this.#waiting.length === 1) this.#pause = PAUSE;
    this.#waiting = [];
  };
}
