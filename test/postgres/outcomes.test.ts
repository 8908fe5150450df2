import { setTimeout as sleep } from "node:timers/promises";
import {
  Context,
  DELETE,
  FastifyReply,
  Idempotent,
  Path,
  POST,
  PUT,
  ResourceKey,
  Response,
  WebApplicationException,
} from "guernsey";
import { postgres, Transaction, Transactional } from "guernsey/postgres";
import { describe, expect, test, vi } from "vitest";
import { poolOn, usePostgres } from "../support/database.js";
import { loggedErrors } from "../support/faults.js";
import { hasPostgres } from "../support/postgres.js";
import { serve } from "../support/server.js";

const database = usePostgres();
const TABLE = "create table entries (n int)";
const INSERT = "insert into entries values (1)";
const COUNT = "select count(*)::int from entries";
const KEY = { "idempotency-key": "k" };

function inserting(then) {
  @Path("entries")
  @Transactional
  class Entries {
    @POST async add(@Context tx: Transaction, @Context reply: FastifyReply) {
      await tx.query(INSERT);
      return then(tx, reply);
    }
  }
  return [Entries];
}

describe.skipIf(!hasPostgres)("the answer and the table agree", () => {
  const circular = {};
  circular.self = circular;
  const redirect = () => Promise.reject(new WebApplicationException(Response.seeOther("/entries/1").build()));
  test.each([
    ["a thrown redirect", redirect, 303, 1, ""],
    ["callNotFound", (_tx, reply) => void reply.callNotFound(), 404, 0, ""],
    ["an entity that cannot be written", () => circular, 500, 0, "contains itself"],
    ["a nested isolation level", (tx) => tx.query("begin isolation level serializable"), 500, 0, "isolation level"],
  ])("after %s", async (_name, then, status, rows, logged) => {
    const { url, one } = await database.open(TABLE);
    const { post, logs } = await serve(inserting(then), { providers: [postgres(poolOn(url))] });
    expect([(await post("/entries")).status, await one(COUNT)]).toEqual([status, rows]);
    expect(loggedErrors(logs)).toContain(logged);
  });

  test("after a second proceed(), which is refused", async () => {
    const { url, one } = await database.open(TABLE);
    const providers = [postgres(poolOn(url)), { aroundInvoke: ({ proceed }) => proceed().then(proceed) }];
    const { post, logs } = await serve(
      inserting(() => undefined),
      { providers },
    );
    expect([(await post("/entries")).status, await one(COUNT)]).toEqual([500, 0]);
    expect(loggedErrors(logs)).toContain("proceed() again");
  });
});

describe.skipIf(!hasPostgres)("the log tells", () => {
  test("of a COMMIT among other statements", async () => {
    const { url } = await database.open(TABLE);
    const { post, logs } = await serve(
      inserting((tx) => tx.query("select 1; commit")),
      { providers: [postgres(poolOn(url))] },
    );
    expect((await post("/entries")).status).toBe(500);
    expect(loggedErrors(logs)).toContain("given up its lock");
  });

  test("of a filter's write that no transaction followed", async () => {
    @Transactional
    class Counting {
      @Context tx: Transaction;
      async filterRequest(request) {
        await this.tx.query(INSERT);
        if (request.getHeaderString("refuse")) request.abortWith(Response.status(401));
      }
    }
    const { url, one } = await database.open(TABLE);
    const { post, logs } = await serve(
      inserting(() => undefined),
      { providers: [postgres(poolOn(url)), Counting] },
    );
    expect([(await post("/entries")).status, await one(COUNT), logs]).toEqual([204, 2, []]);
    await post("/entries", undefined, { refuse: "1" });
    await vi.waitFor(() => expect(loggedErrors(logs)).toContain("answered before its transaction began"));
  });

  test("of a database that does not exist", async () => {
    const { url } = await database.open(TABLE);
    const { post, logs } = await serve(
      inserting(() => undefined),
      { providers: [postgres(poolOn(`${url}_typo`))] },
    );
    expect((await post("/entries")).status).toBe(500);
    expect(loggedErrors(logs)).toContain("does not exist");
  });
});

describe.skipIf(!hasPostgres)("waiting", () => {
  test("for a lock is a 503 when the pool's statement_timeout ends it", async () => {
    const { url } = await database.open(TABLE);
    const start = () =>
      serve(
        inserting(() => sleep(600)),
        { providers: [postgres(poolOn(url, { statement_timeout: 150 }))] },
      );
    const servers = [await start(), await start()];
    const responses = await Promise.all(servers.map(({ post }) => post("/entries")));
    expect(responses.map(({ status }) => status).sort()).toEqual([204, 503]);
  });

  test("for a connection counts towards limits.turnBytes", async () => {
    @Path("files/{id}")
    @Transactional
    class File {
      @PUT write(_text: string) {
        return sleep(200);
      }
    }
    const { url } = await database.open(TABLE);
    const { put } = await serve([File], {
      providers: [postgres(poolOn(url, { max: 1 }))],
      limits: { turnBytes: 1500 },
    });
    const responses = await Promise.all([1, 2, 3, 4].map((id) => put(`/files/${id}`, "x".repeat(1000))));
    expect(new Set(responses.map(({ status }) => status))).toEqual(new Set([204, 503]));
  });

  test("under @ResourceKey(null) is only for the repeats of one request, on any process", async () => {
    let inside = 0;
    @Path("entries")
    @Transactional
    class Entries {
      @POST @ResourceKey(null) @Idempotent async add(@Context tx: Transaction) {
        inside++;
        await vi.waitFor(() => expect(inside).toBeGreaterThanOrEqual(3), 10_000);
        await tx.query(INSERT);
      }
    }
    const { url, one } = await database.open(TABLE);
    const start = () => serve([Entries], { providers: [postgres(poolOn(url))] });
    const [a, b] = [await start(), await start()];
    const sent = [
      a.post("/entries"),
      a.post("/entries"),
      a.post("/entries", undefined, KEY),
      b.post("/entries", undefined, KEY),
    ];
    expect((await Promise.all(sent)).map(({ status }) => status)).toEqual([204, 204, 204, 204]);
    expect(await one(COUNT)).toBe(3);
  });
});

test.skipIf(!hasPostgres)("a process that has never met a deleted resource's class replays its answer", async () => {
  let exists = true;
  @Transactional
  class Entry {
    @DELETE @Idempotent remove() {
      exists = false;
    }
  }
  @Path("entries")
  class Entries {
    @Path("{id}") async entry() {
      return exists ? new Entry() : null;
    }
  }
  const { url } = await database.open(TABLE);
  for (const _process of [1, 2]) {
    const { call } = await serve([Entries], { providers: [postgres(poolOn(url))] });
    expect((await call("DELETE", "/entries/1", { headers: KEY })).status).toBe(204);
  }
});
