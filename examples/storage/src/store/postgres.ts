import { type IsolationLevel, Kysely, PostgresDialect, type RawBuilder, sql } from "kysely";
import type { Db, Engine, Lock, Tables } from "./engine.js";
import { createPool } from "./postgres-pool.js";

/** With stale statistics, the planner would sort a whole container to find one page. */
const WALK_THE_INDEX = sql`set local enable_sort = off`;
/** Any stronger setting, such as waiting for a standby, stays. */
const COMMIT_TO_DISK = sql`select set_config('synchronous_commit', 'on', true) where current_setting('synchronous_commit') = 'off'`;

/** Keeps the data in the PostgreSQL database at `url`, which any number of processes may share. */
export function postgres(url: string): Engine {
  const pool = createPool({
    connectionString: url,
    connectionTimeoutMillis: 10_000,
    query_timeout: 30_000,
    // A process that hangs must not keep its locks.
    idle_in_transaction_session_timeout: 20_000,
  });
  const db = new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) });

  function transact<T>(isolation: IsolationLevel, setUp: RawBuilder<unknown>[], work: (db: Db) => Promise<T>) {
    const transaction = db.transaction().setIsolationLevel(isolation);
    return transaction.execute(async (db) => {
      for (const statement of setUp) await statement.execute(db);
      return work(db);
    });
  }

  return {
    types: { name: sql`text collate "C"`, bytes: sql`bytea` },
    contains: (bytes, part) => sql`position(${part} in ${bytes}) > 0`,
    async prepare() {
      const { rows } = await sql<{ server_encoding: string }>`show server_encoding`.execute(db);
      const encoding = rows[0]?.server_encoding;
      if (encoding !== "UTF8" && encoding !== "SQL_ASCII") {
        throw new Error(`The database's encoding, ${encoding}, cannot hold every name. Create it with ENCODING UTF8.`);
      }
    },
    read: (work) => transact("repeatable read", [WALK_THE_INDEX], work),
    // Under "read committed", the statements after the lock see what its last holder wrote.
    write: (lock, work) => transact("read committed", [COMMIT_TO_DISK, ...acquire(lock)], work),
    close: () => db.destroy(),
  };
}

/** Advisory locks, since a row that does not exist yet cannot be locked. Container before item, so no deadlock. */
function acquire(lock: Lock): RawBuilder<unknown>[] {
  if (lock === "schema") return [sql`select pg_advisory_xact_lock(hashtext('/storage/schema'))`];
  const container = sql`hashtext(${lock.container})`;
  if (lock.name === undefined) return [sql`select pg_advisory_xact_lock(${container})`];
  return [
    sql`select pg_advisory_xact_lock_shared(${container})`,
    sql`select pg_advisory_xact_lock(${container}, hashtext(${lock.name}))`,
  ];
}
