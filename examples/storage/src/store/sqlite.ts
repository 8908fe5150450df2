import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { type DatabaseConnection, Kysely, SqliteDialect, SqliteDriver, sql, type TransactionSettings } from "kysely";
import Database from "libsql";
import { DatabaseUnavailableError, type Engine, type Tables } from "./engine.js";

const SETTINGS = `
  pragma busy_timeout = 2000;
  pragma journal_mode = wal;
  pragma journal_size_limit = 67108864;
  pragma synchronous = full;
  pragma fullfsync = on;
  pragma foreign_keys = on;
`;

/** Keeps the data in `storage.db` in a folder, which is made if need be. */
export function sqlite(folder: string): Engine {
  mkdirSync(folder, { recursive: true });
  const database = new Database(join(resolve(folder), "storage.db"));
  const dialect = new SqliteDialect({ database });
  dialect.createDriver = () => new LockingDriver(database);
  const db = new Kysely<Tables>({ dialect });

  return {
    types: { name: sql`text`, bytes: sql`blob` },
    contains: (bytes, part) => sql`instr(${bytes}, ${part}) > 0`,
    now: () => sql.val(Date.now()),
    prepare: () => reportOutage(async () => void database.exec(SETTINGS)),
    read: (work) => reportOutage(() => db.transaction().setAccessMode("read only").execute(work)),
    // SQLite has one write lock, which covers whatever is asked for.
    write: (_lock, work) => reportOutage(() => db.transaction().execute(work)),
    close: () => db.destroy(),
  };
}

class LockingDriver extends SqliteDriver {
  constructor(private readonly database: Database.Database) {
    super({ database });
  }

  // A plain `begin` takes the write lock at the first change, too late for the check before it. And not as a prepared
  // statement: libsql leaves one that found the database busy running, and every later commit then fails.
  override async beginTransaction(_: DatabaseConnection, settings?: TransactionSettings): Promise<void> {
    this.database.exec(settings?.accessMode === "read only" ? "begin" : "begin immediate");
  }
}

async function reportOutage<T>(action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    const passing = error instanceof Database.SqliteError && /^SQLITE_(BUSY|FULL|IOERR)/.test(error.code);
    throw passing ? new DatabaseUnavailableError(error) : error;
  }
}
