import type { PostgresPool, PostgresPoolClient } from "kysely";
import pg from "pg";
import { DatabaseUnavailableError } from "./engine.js";

/** The SQLSTATEs that pass: connection lost, resources spent, shutdown, a standby during failover, timeouts. */
const OUTAGE = /^(08|53|57|25006|25P03|55P03)/;

/** A pool that outlives its server: an outage is a `DatabaseUnavailableError`, and its connections are replaced. */
export function createPool(config: pg.PoolConfig): PostgresPool {
  const pool = new pg.Pool(config);
  // An "error" event with no listener would end the process. The query that it hits fails by itself.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", () => {}));

  return {
    connect: () => pool.connect().then(discardedAfterOutage, (error) => Promise.reject(classify(error))),
    end: () => pool.end(),
  };
}

function discardedAfterOutage(client: pg.PoolClient): PostgresPoolClient {
  let outage: DatabaseUnavailableError | undefined;

  async function query(text: string, values: unknown[]) {
    // After a timeout, a rollback would only queue behind the query that hangs.
    if (outage) throw outage;
    try {
      return await client.query(text, values);
    } catch (cause) {
      const error = classify(cause as Error);
      if (error instanceof DatabaseUnavailableError) outage = error;
      throw error;
    }
  }

  return {
    query: query as unknown as PostgresPoolClient["query"], // less the form for cursors, which we do not use
    release: (discard?: boolean) => client.release(outage ?? discard),
  };
}

/** An error that is not the server's answer means that there was no answer. */
function classify(error: Error): Error {
  const refusal = error instanceof pg.DatabaseError && !OUTAGE.test(error.code ?? "");
  return refusal ? error : new DatabaseUnavailableError(error);
}
