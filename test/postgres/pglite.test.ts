import { PGlite } from "@electric-sql/pglite";
import { Context, GET, Idempotent, Path, POST, Response, SseBroadcaster } from "guernsey";
import { listen, pglitePool, postgres, Transaction, Transactional } from "guernsey/postgres";
import { afterAll, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { serve } from "../support/server.js";

let database: PGlite;
const pool = pglitePool(() => (database = new PGlite()));
const notes = async () => (await pool.query("select text from notes order by text")).rows.map(({ text }) => text);

beforeAll(() => pool.query("create table notes (text text)"), 120_000);
beforeEach(async () => void (await pool.query("truncate notes")));
afterAll(() => pool.ending || pool.end());

test("requests take turns at it, a refusal rolls back, and a repeat runs once", async () => {
  @Path("notes")
  @Transactional
  class Notes {
    @Context tx!: Transaction;
    @GET async count() {
      return (await this.tx.query("select count(*) from notes")).rows[0];
    }
    @POST @Idempotent async add(text: string) {
      await this.tx.query("insert into notes values ($1)", [text]);
      return Response.status(text === "refused" ? 409 : 201);
    }
  }
  const { url } = await serve([Notes], { providers: [postgres(pool)], strict: true });
  const add = (body: string) => fetch(`${url}/notes`, { method: "POST", body, headers: { "idempotency-key": body } });
  const answers = await Promise.all(["a", "refused", "b", "a"].map(add));
  expect(answers.map(({ status }) => status)).toEqual([201, 409, 201, 201]);
  expect(await notes()).toEqual(["a", "b"]);
  // A bigint is text, as from a server.
  expect(await (await fetch(`${url}/notes`)).json()).toEqual({ count: "2" });
});

test("a dropped connection takes its transaction and its prepared statements with it", async () => {
  const insert = (text: string) => ({ name: "insert", text: "insert into notes values ($1)", values: [text] });
  const client = await pool.connect();
  await client.query("begin");
  await client.query(insert("abandoned"));
  client.release(true);
  await pool.query(insert("kept"));
  expect(await notes()).toEqual(["kept"]);
});

test("listen is refused", async () => {
  await expect(listen(pool, "news", new SseBroadcaster())).rejects.toThrow("PGlite has only one");
});

test("the database is opened at the first use, which fails if that does", async () => {
  const open = vi.fn(() => {
    throw new Error("No such folder");
  });
  await pglitePool(open).end();
  expect(open).not.toHaveBeenCalled();
  const failing = pglitePool(open);
  await expect(failing.query("select 1")).rejects.toThrow("No such folder");
  await failing.end();
  expect(() => pglitePool(database)).toThrow("() => new PGlite()");
});

test("ending the pool closes the database", async () => {
  await new Promise((resolve) => pool.end(resolve));
  expect(database.closed).toBe(true);
});
