// Compares the time that a page of a listing takes with 10,000 items and with 100,000. Build the service first.
// With DATABASE_URL it measures PostgreSQL, in two schemas that it creates and then drops.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sql } from "kysely";
import { createStorageApp } from "../dist/app.js";
import { postgres } from "../dist/store/postgres.js";
import { sqlite } from "../dist/store/sqlite.js";
import { Store } from "../dist/store/store.js";

const SIZES = [10_000, 100_000];
const PAGE = 100;
const WARM_UP = 100;
const ROUNDS = 500;
const FIRST_NAME = 1_000_000;
const POSITIONS = { first: () => 0, middle: (size) => size / 2, last: (size) => size - PAGE };

const cleanUps = [];
try {
  const services = [];
  for (const size of SIZES) services.push({ size, url: await serve(size) });
  console.log(`${process.env.DATABASE_URL ? "PostgreSQL" : "SQLite"}, ${PAGE} items a page, median of ${ROUNDS}`);
  for (const [position, skip] of Object.entries(POSITIONS)) {
    // The sizes take turns, so that whatever else the machine does weighs on both.
    const times = services.map(() => []);
    for (let round = 0; round < WARM_UP + ROUNDS; round++) {
      for (const [n, { size, url }] of services.entries()) times[n].push(await timePage(url, skip(size)));
    }
    const [small, large] = times.map((all) => all.slice(WARM_UP).sort((a, b) => a - b)[ROUNDS / 2]);
    const figures = `${small.toFixed(2)} ms of 10,000, ${large.toFixed(2)} ms of 100,000`;
    console.log(`${position.padEnd(6)} page: ${figures}, ratio ${(large / small).toFixed(2)}`);
  }
} finally {
  for (const cleanUp of cleanUps.reverse()) await cleanUp();
}

async function timePage(url, skipped) {
  const start = performance.now();
  const response = await fetch(`${url}?limit=${PAGE}&after=${FIRST_NAME + skipped}`, {
    headers: { accept: "application/json" },
  });
  const { items } = await response.json();
  if (items?.length !== PAGE) throw new Error(`Expected a full page, and got status ${response.status}`);
  return performance.now() - start;
}

async function serve(size) {
  const engine = await emptyDatabase(`page_cost_${process.pid}_${size}`);
  const store = new Store(engine);
  cleanUps.push(() => store.close());
  await store.putContainer("c", () => {});
  await run(
    engine,
    `insert into items with recursive n(i) as (select 1 union all select i + 1 from n where i < ${size})
       select 'c', cast(${FIRST_NAME} + i as text), 'text/plain', 100, '${"d".repeat(43)}', ${Date.now()} from n`,
    `insert into contents (container, name, small) select container, name, cast('${"x".repeat(100)}' as ${process.env.DATABASE_URL ? "bytea" : "blob"}) from items`,
  );
  const app = await createStorageApp(store);
  cleanUps.push(() => app.close());
  return `${await app.listen({ host: "127.0.0.1", port: 0 })}/storage/containers/c`;
}

async function emptyDatabase(name) {
  if (!process.env.DATABASE_URL) {
    const folder = mkdtempSync(join(tmpdir(), name));
    cleanUps.push(() => rmSync(folder, { recursive: true }));
    return sqlite(folder);
  }
  const shared = postgres(process.env.DATABASE_URL);
  await run(shared, `create schema ${name}`);
  cleanUps.push(() => run(shared, `drop schema ${name} cascade`).finally(shared.close));
  const url = new URL(process.env.DATABASE_URL);
  url.searchParams.set("options", `-c search_path=${name}`);
  return postgres(url.href);
}

function run(engine, ...statements) {
  return engine.write("schema", async (db) => {
    for (const statement of statements) await sql.raw(statement).execute(db);
  });
}
