import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { text as textOf } from "node:stream/consumers";
import { Body, Context, FastifyReply, GET, NotFoundException, Path, POST, Response } from "guernsey";
import { postgres, Transaction, Transactional } from "guernsey/postgres";
import { describe, expect, onTestFinished, test } from "vitest";
import { commandOn } from "../cli/command.js";
import { gate, race } from "../conditional/support.js";
import { poolOn, usePostgres } from "../support/database.js";
import { faultsOf, loggedErrors } from "../support/faults.js";
import { hasPgBouncer, startPgBouncer } from "../support/pgbouncer.js";
import { hasPostgres } from "../support/postgres.js";
import { serve } from "../support/server.js";
import { startProxy } from "../support/tcp-proxy.js";
import { openSocket, until } from "../support/wire.js";
import { RootResource, TABLES } from "./counters.js";

const database = usePostgres();
const JSON_TYPE = { "content-type": "application/json" };
const FIRST = { ...JSON_TYPE, "if-match": '"1"' };
const INSERT = "insert into entries (text) values ('a')";
const ENTRIES = "select count(*)::int from entries";
const BUSY =
  "select count(*)::int from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid() and state <> 'idle'";

const serveOn = (pool, resources = [RootResource], options = {}) =>
  serve(resources, { providers: [postgres(pool)], strict: true, ...options });

/** A resource whose methods do what the test says. */
function doing(work) {
  @Path("work")
  class Work {
    @Context(Transaction) tx;
    @Context(FastifyReply) reply;
    @GET @Transactional read() {
      return work(this.tx, this.reply);
    }
    @POST @Transactional write() {
      return work(this.tx, this.reply);
    }
    @POST @Path("upload") @Transactional upload(@Body(Readable) stream) {
      return textOf(stream);
    }
    @POST @Path("forgotten") forgotten() {
      return work(this.tx, this.reply);
    }
  }
  return [Work];
}

test("@Transactional without its provider stops start-up, and postgres() takes one pool", async () => {
  expect(await faultsOf([RootResource])).toContainEqual(
    expect.stringMatching(/^unused-binding .*@Transactional has no provider. List postgres\(pool\)/),
  );
  expect(() => postgres("postgres://")).toThrow(/not given a pool/);
  const providers = [postgres(poolOn(undefined)), postgres(poolOn(undefined))];
  expect(await faultsOf([RootResource], { providers })).toEqual([expect.stringContaining("listed twice")]);
  const { stdout } = await commandOn({ resources: [RootResource], providers: providers.slice(1) })("routes");
  expect(stdout).toMatch(/RootResource.add +@Idempotent @Transactional/);
});

describe.skipIf(!hasPostgres)("on PostgreSQL", () => {
  async function raceOnTwoServers(url) {
    const servers = [await serveOn(poolOn(url, { max: 1 })), await serveOn(poolOn(url, { max: 2 }))];
    for (let version = 1; version <= 5; version++) {
      const headers = (n) => ({
        ...JSON_TYPE,
        "if-match": `"${version}"`,
        ...(n % 3 ? {} : { "idempotency-key": `${version}.${n}` }),
      });
      expect(await race(20, (n) => servers[n % 2].put("/counters/a", "1", headers(n)))).toEqual({ 204: 1, 412: 19 });
    }
    expect(await race(20, (n) => servers[n % 2].get("/counters/a"))).toEqual({ 200: 20 });
  }

  test("one writer wins across applications, on pools that are smaller than the crowd", async () => {
    await raceOnTwoServers((await database.open(TABLES)).url);
  });

  test.skipIf(!hasPgBouncer)("and through PgBouncer in transaction mode", async () => {
    const bouncer = await startPgBouncer(
      (await database.open(TABLES)).url,
      "pool_mode = transaction",
      "default_pool_size = 2",
    );
    onTestFinished(() => bouncer.stop());
    await raceOnTwoServers(bouncer.url);
  });

  test("a stale tag is refused before the upload, which holds no connection, and again under the lock", async () => {
    const { url, admin } = await database.open(TABLES);
    const { port, get } = await serveOn(poolOn(url, { max: 1 }));
    const [stale, overtaken] = [await openSocket(port), await openSocket(port)];
    const headers = { ...FIRST, expect: "100-continue", "content-length": 1 };
    stale.request("PUT /counters/a", { ...headers, "if-match": '"0"' });
    overtaken.request("PUT /counters/a", headers);
    await Promise.all([stale.sees(/ 412 /), overtaken.sees(/ 100 /)]);
    expect((await get("/counters/a")).status).toBe(200);
    await admin.query("update counters set version = 2");
    overtaken.write("7");
    await until(() => overtaken.statuses().length === 2);
    expect([stale.statuses(), overtaken.statuses()]).toEqual([[412], [100, 412]]);
  });

  test("before the upload, a stale tag is refused under a new key, but not under one that another server has kept", async () => {
    const { url } = await database.open(TABLES);
    const [a, b] = [await serveOn(poolOn(url)), await serveOn(poolOn(url, { max: 1 }))];
    expect((await a.put("/counters/a", "7", { ...FIRST, "idempotency-key": "k" })).status).toBe(204);
    const [fresh, repeat] = [await openSocket(b.port), await openSocket(b.port)];
    const headers = { ...FIRST, host: "127.0.0.1", expect: "100-continue", "content-length": 1 };
    fresh.request("PUT /counters/a", { ...headers, "idempotency-key": "other" });
    repeat.request("PUT /counters/a", { ...headers, "idempotency-key": "k" });
    await until(() => fresh.statuses().length > 0 && repeat.statuses().length > 0);
    expect([fresh.statuses(), repeat.statuses()]).toEqual([[412], [100]]);
    repeat.write("7");
    await until(() => repeat.statuses().length === 2);
    expect(repeat.statuses()).toEqual([100, 204]);
  });

  test.each([
    ["commits a success", () => "done", 200, 1],
    ["commits a redirect through Fastify's reply", (_tx, reply) => reply.redirect("/"), 302, 1],
    ["rolls back an error", () => Promise.reject(new Error("failed")), 500, 0],
    ["rolls back a thrown refusal", () => Promise.reject(new NotFoundException()), 404, 0],
    ["rolls back a returned refusal", () => Response.status(409), 409, 0],
    ["rolls back a refusal through Fastify's reply", (_tx, reply) => reply.code(403).send(), 403, 0],
    ["does not call a caught failure a success", (tx) => tx.query("select 1/0").catch(() => "done"), 500, 0],
    [
      "answers with a commit that fails",
      (tx) => tx.query("insert into once values (1), (1)").then(() => "done"),
      500,
      0,
    ],
    [
      "keeps its transaction through a COMMIT",
      (tx) =>
        tx
          .query("begin")
          .then(() => tx.query("COMMIT;"))
          .then(() => Response.status(409)),
      409,
      0,
    ],
  ])("it %s", async (_, finish, status, rows) => {
    const { url, one } = await database.open(
      `${TABLES}; create table once (n int unique deferrable initially deferred)`,
    );
    const pool = poolOn(url);
    const { post } = await serveOn(
      pool,
      doing((tx, reply) => tx.query(INSERT).then(() => finish(tx, reply))),
    );
    expect([(await post("/work")).status, await one(ENTRIES), pool.idleCount]).toEqual([status, rows, pool.totalCount]);
  });

  test("a read sees one snapshot", async () => {
    const { url, admin } = await database.open(TABLES);
    const count = async (tx) => (await tx.query(ENTRIES)).rows[0].count;
    const { get } = await serveOn(
      poolOn(url),
      doing(async (tx) => [await count(tx), await admin.query(INSERT).then(() => count(tx))]),
    );
    expect((await get("/work")).json).toEqual([0, 0]);
  });

  test("outside @Transactional, or after it, a statement may read but not write", async () => {
    const { url, one } = await database.open(TABLES);
    const kept = [];
    const { post, logs } = await serveOn(
      poolOn(url),
      doing((tx) => tx.query(ENTRIES).then(() => kept.push(tx) > 1 && tx.query(INSERT))),
    );
    await post("/work");
    await expect(kept[0].client.query(INSERT)).rejects.toThrow(/outside-transaction/);
    expect([(await post("/work/forgotten")).status, await one(ENTRIES)]).toEqual([500, 0]);
    expect(loggedErrors(logs)).toContain("Put @Transactional on");
  });

  test("listed in providers, @Transactional covers the whole application", async () => {
    const { url, one } = await database.open(TABLES);
    const providers = [postgres(poolOn(url)), Transactional];
    const { post } = await serve(
      doing((tx) => tx.query(INSERT).then(() => "done")),
      { providers },
    );
    expect([(await post("/work/forgotten")).status, await one(ENTRIES)]).toEqual([200, 1]);
  });

  test("what a locator writes is written once", async () => {
    const { url, one } = await database.open(TABLES);
    const [Work] = doing(() => "done");
    @Path("a")
    class Logging {
      @Path("b") @Transactional async next(@Context(Transaction) tx) {
        await tx.query(INSERT);
        return Work;
      }
    }
    expect([(await (await serveOn(poolOn(url), [Logging])).post("/a/b")).status, await one(ENTRIES)]).toEqual([200, 1]);
  });

  test.each(["PUT /counters/a", "POST /work/upload"])(
    "no connection is held while the body of %s arrives",
    async (line) => {
      const { url } = await database.open(TABLES);
      const { port, put, app } = await serveOn(poolOn(url, { max: 1 }), [RootResource, ...doing(() => {})]);
      let arrived = 0;
      app.server.on("request", () => arrived++);
      const slow = await openSocket(port);
      slow.request(line, { ...JSON_TYPE, "content-length": 2 }, "1");
      await until(() => arrived === 1);
      for (const _ of [1, 2]) expect((await put("/counters/a", "5", JSON_TYPE)).status).toBe(204);
      slow.write("2");
      await slow.sees(/^HTTP\/1.1 20[04]/);
    },
  );

  test("a lock that does not come in time is 503, with no backend left waiting", async () => {
    const { url, one } = await database.open(TABLES);
    const [entered, finish] = [gate(), gate()];
    const holder = await serveOn(
      poolOn(url),
      doing(() => entered.open() ?? finish.opened),
    );
    const { post } = await serveOn(
      poolOn(url),
      doing((tx) => tx.query(INSERT).then(() => "done")),
      { limits: { turnWait: 300 } },
    );
    const holding = holder.post("/work");
    await entered.opened;
    expect(await post("/work")).toMatchObject({
      headers: { "retry-after": "1" },
      json: { status: 503, code: "resource-busy" },
    });
    expect(await race(10, () => post("/work"))).toEqual({ 503: 10 });
    expect([await one(BUSY), await one(ENTRIES)]).toEqual([1, 0]);
    finish.open();
    await holding;
    expect((await post("/work")).status).toBe(200);
  });

  test("a pool that has no connection to spare is 503", async () => {
    const pool = poolOn((await database.open(TABLES)).url, { max: 1 });
    const { put } = await serveOn(pool, undefined, { limits: { turnWait: 300 } });
    const taken = await pool.connect();
    expect((await put("/counters/a", "1", FIRST)).json).toMatchObject({ status: 503, code: "store-unavailable" });
    taken.release();
    expect((await put("/counters/a", "1", FIRST)).status).toBe(204);
  });

  test("an outage is 503 with nothing changed, also in the middle of a method, and it recovers", async () => {
    const { url, one } = await database.open(TABLES);
    const crash = (tx) =>
      tx
        .query(INSERT)
        .then(() => database.server.stop("immediate"))
        .then(() => "done");
    const { post, put } = await serveOn(poolOn(url), [RootResource, ...doing(crash)]);
    expect((await post("/work")).status).toBe(503);
    expect(await put("/counters/a", "1", FIRST)).toMatchObject({ status: 503, headers: { "retry-after": "1" } });
    await database.server.start();
    expect([(await put("/counters/a", "1", FIRST)).status, await one(ENTRIES)]).toEqual([204, 0]);
  });

  test.each([
    ["after the commit has arrived", undefined, 201, 1],
    ["before it has", "drop", 503, 0],
  ])("a connection that is cut %s gets the true answer", async (_, fate, status, rows) => {
    const { url, one } = await database.open(TABLES);
    const proxy = await startProxy(url, (data, link) =>
      data.includes("commit\0") ? (queueMicrotask(link.cut) ?? fate) : undefined,
    );
    const { post } = await serveOn(poolOn(proxy.url));
    expect([(await post("/entries", "a")).status, await one(ENTRIES)]).toEqual([status, rows]);
  });

  test("a commit whose fate cannot be learnt is a 500, since a 503 would promise that nothing changed", async () => {
    let isSilent = false;
    const proxy = await startProxy((await database.open(TABLES)).url, (data) => {
      isSilent ||= data.includes("commit\0");
      return isSilent ? "drop" : undefined;
    });
    const { post, logs } = await serveOn(poolOn(proxy.url, { connectionTimeoutMillis: 500 }), undefined, {
      limits: { turnWait: 300 },
    });
    expect([(await post("/entries", "a")).status, loggedErrors(logs)]).toEqual([
      500,
      expect.stringContaining("It is unknown whether"),
    ]);
  });

  test("keys of format version 1 are honoured, and expired ones are cleared away", async () => {
    const { url, one } = await database.open(
      `${TABLES}; ${readFileSync(new URL("fixtures/idempotency-v1.sql", import.meta.url))}`,
    );
    const { post } = await serveOn(poolOn(url));
    expect(await post("/entries", "tea", { "idempotency-key": "kept" })).toMatchObject({
      status: 201,
      json: { number: 7 },
    });
    await post("/entries", "tea", { "idempotency-key": "new" });
    expect([await one(ENTRIES), await one("select count(*)::int from guernsey_idempotency_v1")]).toEqual([1, 2]);
  });
});
