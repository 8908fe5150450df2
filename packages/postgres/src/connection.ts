import { ignore, timerDelay, turnNotInTime, unavailable } from "guernsey/internal/core";
import type { Pool, PoolClient, QueryResult } from "pg";

/** The server's connection is failing, it is short of resources, or it is shutting down. */
const OUTAGE_STATE = /^(?:08|53[23]|57P0|25P03)/;
/** A serialisation failure or a deadlock, after which another try may well succeed. */
const CONFLICT_STATE = /^40(?:001|P01)$/;
/** A wrong user, password or database, which no further try will mend. */
const SETUP_STATE = /^(?:28|3D)/;
const LOCK_TIMEOUT_STATE = "55P03";

/** A client out of the pool. Each of its failures that is no fault of the statement is a 503. */
export class Connection {
  /** Whether the connection has failed, so that it is unknown what became of the last statement. */
  isBroken = false;
  #isReleased = false;

  private constructor(
    readonly client: PoolClient,
    private readonly turnWait: number,
  ) {
    // Without a listener, a connection that is cut between two statements would end the process.
    client.on("error", this.#break);
  }

  /** `deadline` is by `performance.now()`. */
  static async open(pool: Pool, deadline: number, turnWait: number): Promise<Connection> {
    const connecting = pool.connect();
    try {
      return new Connection(await within(deadline, connecting), turnWait);
    } catch (cause) {
      connecting.then((client) => client.release(), ignore);
      throw SETUP_STATE.test((cause as { code?: string }).code ?? "") ? cause : outage(cause);
    }
  }

  async query(...parameters: unknown[]): Promise<QueryResult> {
    try {
      return await Reflect.apply(this.client.query, this.client, parameters);
    } catch (error) {
      throw this.#explain(error as Error & { code?: string });
    }
  }

  /** For our own statements, which must end even if the network has gone silent. */
  async command(text: string, deadline: number): Promise<QueryResult> {
    try {
      return await within(deadline, this.query(text));
    } catch (error) {
      if (!(error instanceof Silence)) throw error;
      this.isBroken = true;
      throw outage(error);
    }
  }

  /** Never fails: a connection that cannot roll back is closed, which has the same effect. */
  async rollBackAndRelease(): Promise<void> {
    if (!this.isBroken && !this.#isReleased)
      await this.command("rollback", performance.now() + this.turnWait).catch(this.#break);
    this.release();
  }

  release(): void {
    if (this.#isReleased) return;
    this.#isReleased = true;
    if (!this.isBroken) this.client.off("error", this.#break);
    this.client.release(this.isBroken);
  }

  readonly #break = (): void => {
    this.isBroken = true;
  };

  #explain(error: Error & { code?: string; syscall?: string }): unknown {
    const { code = "", message, syscall } = error;
    // The code stays, for an application that looks for one.
    if (code === LOCK_TIMEOUT_STATE) return Object.assign(turnNotInTime(this.turnWait, error), { code });
    if (CONFLICT_STATE.test(code))
      return Object.assign(unavailable("resource-busy", "The request ran into another. Try again.", error), { code });
    this.isBroken ||=
      OUTAGE_STATE.test(code) || syscall !== undefined || /^(?:Connection terminated|Query read timeout)/.test(message);
    return this.isBroken ? outage(error) : error;
  }
}

export function outage(cause: unknown): Error {
  return unavailable("store-unavailable", "The database is not available, and nothing was changed. Try again.", cause);
}

class Silence extends Error {}

function within<T>(deadline: number, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const expire = (): void => reject(new Silence("PostgreSQL or the pool did not answer in time (limits.turnWait)"));
    const timer = setTimeout(expire, timerDelay(Math.max(0, deadline - performance.now())));
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
