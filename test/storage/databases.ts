import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import pg from "pg";
import { afterAll, beforeAll, describe, onTestFinished } from "vitest";
import { hasPostgres, type Postgres, startPostgres } from "../support/postgres.js";
import { quickFolder } from "../support/run-folder.js";
import { type StartOptions, type StorageService, startStorage } from "../support/storage.js";

const drivers = createRequire(new URL("../../examples/storage/package.json", import.meta.url));

/** A database that outlives the processes that use it. */
export interface Database {
  readonly kind: "sqlite" | "postgres";
  readonly env: Record<string, string>;
  /** Starts the service on it, until the test ends. */
  serve(): Promise<StorageService>;
  /** Runs statements behind the service's back. */
  run(script: string): Promise<void>;
  query(statement: string, values?: readonly unknown[]): Promise<Record<string, unknown>[]>;
}

/** Starts the service until the test ends. */
export async function serve(env: Record<string, string> = {}, options?: StartOptions): Promise<StorageService> {
  const service = await startStorage(env, options);
  onTestFinished(async () => void (await service.stop("SIGKILL")));
  return service;
}

export function sqliteDatabase(folder: string): Database {
  const env = { STORAGE_DIR: folder };
  let connection: { exec(script: string): void; prepare(statement: string): { all(values: unknown): [] } };
  const open = () => (connection ??= new (drivers("libsql"))(join(folder, "storage.db")));
  return {
    kind: "sqlite",
    env,
    serve: () => serve(env),
    run: async (script) => open().exec(script),
    query: async (statement, values = []) => open().prepare(statement).all(values),
  };
}

export function postgresDatabase(url: string): Database {
  const env = { DATABASE_URL: url };
  // A test may stop the server under an idle connection.
  const pool = new pg.Pool({ connectionString: url, idleTimeoutMillis: 2000 }).on("error", () => {});
  const query = async (statement: string, values: readonly unknown[] = []) =>
    (await pool.query(statement, [...values])).rows;
  return {
    kind: "postgres",
    env,
    serve: () => serve(env),
    run: async (script) => void (await query(script)),
    query,
  };
}

/** Gives the enclosing suite a way to make empty SQLite databases. */
export function useSqlite(): () => Promise<Database> {
  const folders: string[] = [];
  afterAll(() => {
    for (const folder of folders) rmSync(folder, { recursive: true, force: true });
  });
  return async () => {
    const folder = mkdtempSync(join(quickFolder(), "guernsey-sqlite-"));
    folders.push(folder);
    return sqliteDatabase(folder);
  };
}

/** The same for PostgreSQL. Its databases have defaults that the service must not depend on. */
export function usePostgres(): (() => Promise<Database>) & { server(): Postgres } {
  let server: Postgres;
  beforeAll(async () => {
    server = await startPostgres();
  });
  afterAll(() => server?.destroy());
  async function create() {
    const url = await server.createDatabase("template template0 locale_provider icu icu_locale 'en'");
    const database = postgresDatabase(url);
    const alter = `alter database ${new URL(url).pathname.slice(1)} set`;
    await database.run(`${alter} synchronous_commit = off; ${alter} default_transaction_isolation = serializable`);
    return database;
  }
  return Object.assign(create, { server: () => server });
}

export function onBothDatabases(suite: (createDatabase: () => Promise<Database>) => void): void {
  describe("on SQLite", () => suite(useSqlite()));
  describe.skipIf(!hasPostgres)("on PostgreSQL", () => suite(usePostgres()));
}

/** Runs a suite against one service on each database. `at("a/b")` is the URL of /storage/containers/a/b. */
export function onBothServices(suite: (at: (path: string) => string, run: Database["run"]) => void): void {
  onBothDatabases((createDatabase) => {
    let database: Database;
    let service: StorageService;
    beforeAll(async () => {
      database = await createDatabase();
      service = await startStorage(database.env);
    });
    afterAll(() => service?.stop());
    suite(
      (path) => `${service.url}/containers${/^[^?]/.test(path) ? "/" : ""}${path}`,
      (script) => database.run(script),
    );
  });
}
