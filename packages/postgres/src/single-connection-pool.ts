import { AsyncLocalStorage } from "node:async_hooks";
import { faultError, ignore } from "guernsey/internal/core";
import pg from "pg";

/** A query that nobody awaits is no deadlock, and gets its turn if the transaction ends by then. */
const PATIENCE_MILLISECONDS = 2000;

type Connected = (error: Error | undefined, client: pg.PoolClient | undefined, done: () => void) => void;

/** Refuses a transaction that waits for the connection which it holds itself. All others wait their turn. */
export class SingleConnectionPool extends pg.Pool {
  readonly #transaction = new AsyncLocalStorage<{ isOpen: boolean }>();

  constructor(config: pg.PoolConfig) {
    super({ ...config, max: 1 });
  }

  /** Runs the work of the transaction that has the connection. */
  whileHeld<T>(work: () => Promise<T>): Promise<T> {
    const transaction = { isOpen: true };
    return this.#transaction.run(transaction, work).finally(() => {
      transaction.isOpen = false;
    });
  }

  override connect(): Promise<pg.PoolClient>;
  override connect(callback: Connected): void;
  override connect(callback?: Connected): unknown {
    const transaction = this.#transaction.getStore();
    if (!transaction?.isOpen) return super.connect(callback as Connected);
    const connecting = super.connect();
    const outcome = new Promise<pg.PoolClient>((resolve, reject) => {
      // Made here, so that its stack shows the caller.
      const fault = waitsForItself();
      const timer = setTimeout(() => {
        if (!transaction.isOpen) return;
        reject(fault);
        connecting.then((client) => client.release(), ignore);
      }, PATIENCE_MILLISECONDS);
      connecting.then(resolve, reject).finally(() => clearTimeout(timer));
    });
    if (!callback) return outcome;
    return void outcome.then(
      (client) => callback(undefined, client, client.release),
      (error) => callback(error, undefined, ignore),
    );
  }
}

function waitsForItself(): Error {
  return faultError(
    "outside-transaction",
    "pglitePool",
    "it was used under @Transactional, but that request's transaction holds its only connection",
    "Use the Transaction. A write that must outlast a rollback belongs in an exception mapper, or needs a PostgreSQL server",
  );
}
