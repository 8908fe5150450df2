import { type IsolationLevel, Kysely, PostgresDialect, type RawBuilder, sql } from "kysely";
import type { Db, Engine, Lock, Tables } from "./engine.js";
import { createPool } from "./postgres-pool.js";

/** With stale statistics, the planner would sort a whole container to find one page. */
const WALK_THE_INDEX = sql`set_config('enable_sort', 'off', true)`;
/** Any stronger setting, such as waiting for a standby, stays. */
const COMMIT_TO_DISK = sql`case current_setting('synchronous_commit') when 'off' then set_config('synchronous_commit', 'on', true) end`;

/** Keeps the data in the PostgreSQL database at `url`, which any number of processes may share. */
export function postgres(url: string): Engine {
  const settings = new URLSearchParams(url.split("?")[1]);
  const queryTimeout = Number(settings.get("query_timeout") || 30_000);
  if (!Number.isInteger(queryTimeout) || queryTimeout < 1) {
    throw new Error(`query_timeout must be a number of milliseconds, not "${settings.get("query_timeout")}".`);
  }
  const timeouts = limitTime(queryTimeout, settings.get("idle_in_transaction_session_timeout") || "20000");
  const pool = createPool({ connectionString: url, connectionTimeoutMillis: 10_000, query_timeout: queryTimeout });
  const db = new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) });

  const forReading = sql`select ${timeouts}, ${WALK_THE_INDEX}`;
  const forWriting = sql`select ${timeouts}, ${COMMIT_TO_DISK}`;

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
    now: () => sql`(extract(epoch from statement_timestamp()) * 1000)::bigint`,
    async prepare() {
      const { rows } = await sql<{ server_encoding: string }>`show server_encoding`.execute(db);
      const encoding = rows[0]?.server_encoding;
      if (encoding !== "UTF8" && encoding !== "SQL_ASCII") {
        throw new Error(`The database's encoding, ${encoding}, cannot hold every name. Create it with ENCODING UTF8.`);
      }
    },
    read: (work) => transact("repeatable read", [forReading], work),
    // Under "read committed", the statements after the lock see what its last holder wrote.
    write: (lock, work) => transact("read committed", [forWriting, ...acquire(lock)], work),
    close: () => db.destroy(),
  };
}

/**
 * The server ends a query that we have given up on, and takes the locks of a process that hangs. A shorter
 * `statement_timeout` stays. They are set in each transaction, since PgBouncer refuses them as start-up parameters.
 */
function limitTime(query: number, idle: string): RawBuilder<unknown> {
  return sql`
    set_config('idle_in_transaction_session_timeout', ${idle}, true),
    case when current_setting('statement_timeout')::interval not between '1 ms' and ${`${query} ms`}
      then set_config('statement_timeout', ${String(query)}, true) end`;
}

/** Advisory locks, since a row that does not exist yet cannot be locked. Container before item, so no deadlock. */
function acquire(lock: Lock): RawBuilder<unknown>[] {
  if (lock === "nothing") return [];
  if (typeof lock === "string") return [sql`select pg_advisory_xact_lock(hashtext(${`/storage/${lock}`}))`];
  const container = sql`hashtext(${lock.container})`;
  if (lock.name === undefined) return [sql`select pg_advisory_xact_lock(${container})`];
  return [
    sql`select pg_advisory_xact_lock_shared(${container})`,
    sql`select pg_advisory_xact_lock(${container}, hashtext(${lock.name}))`,
  ];
}
