import pg from "pg";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { hasPostgres, startPostgres } from "./postgres.js";

/** One PostgreSQL for a test file. `open` makes a database with the given tables, and a pool that ends with the test. */
export function usePostgres() {
  const state = { server: undefined };
  beforeAll(async () => {
    if (hasPostgres) state.server = await startPostgres();
  });
  afterAll(() => state.server?.destroy());
  return {
    get server() {
      return state.server;
    },
    async open(tables = "") {
      const url = await state.server.createDatabase();
      const admin = poolOn(url);
      await admin.query(tables);
      return { url, admin, one: async (text) => Object.values((await admin.query(text)).rows[0])[0] };
    },
  };
}

export function poolOn(url, options = {}) {
  const pool = new pg.Pool({ connectionString: url, ...options }).on("error", () => {});
  onTestFinished(() => pool.end());
  return pool;
}
