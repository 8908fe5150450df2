import { once } from "node:events";
import { type AddressInfo, connect, createServer } from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { hasPgBouncer, startPgBouncer } from "../support/pgbouncer.js";
import { hasPostgres } from "../support/postgres.js";
import { until } from "../support/wire.js";
import { serve, usePostgres, useSqlite } from "./databases.js";
import { get, list, put, remove, tally, together } from "./requests.js";

const UNAVAILABLE = { status: 503, headers: { "retry-after": "2" } };

describe.skipIf(!hasPostgres)("PostgreSQL", () => {
  const createDatabase = usePostgres();
  const server = createDatabase.server;

  test("while it is down every request is 503 with Retry-After, and then the service recovers", async () => {
    const service = await (await createDatabase()).serve();
    const root = `${service.url}/containers`;
    await together(20, () => put(`${root}/c/item`, "kept"));
    await server().stop();
    const answers = await Promise.all([
      get(root),
      ...[`${root}/c`, `${root}/c/item`].flatMap((url) => [get(url), put(url, "lost"), remove(url)]),
    ]);
    await server().start();
    for (const answer of answers) {
      expect(answer).toMatchObject(UNAVAILABLE);
      expect(answer.text).not.toContain("ECONNREFUSED");
    }
    expect(service.output).toContain("ECONNREFUSED");
    expect(tally(await together(20, () => get(`${root}/c/item`)))).toEqual({ 200: 20 });
    expect((await get(`${root}/c/item`)).text).toBe("kept");
    expect(await service.stop()).toBe(0);
  });

  test.each(["fast", "immediate"] as const)("a shutdown (%s) under load loses no acknowledged write", async (mode) => {
    const container = `${(await (await createDatabase()).serve()).url}/containers/c`;
    const acknowledged: string[] = [];
    let stopped: Promise<void> | undefined;
    const last = await together(8, async (writer) => {
      for (let n = 0; ; n++) {
        const answer = await put(`${container}/${writer}-${n}`, "text");
        if (answer.status !== 201) return answer;
        if (acknowledged.push(`${writer}-${n}`) === 60) stopped = server().stop(mode);
      }
    });
    await stopped;
    await server().start();
    expect(tally(last)).toEqual({ 503: 8 });
    expect((await list(container)).names).toEqual(expect.arrayContaining(acknowledged));
  });

  test("a write waits for the disk, though the database's default is not to", async () => {
    const database = await createDatabase();
    const service = await database.serve();
    await database.run("alter table containers add commits text default current_setting('synchronous_commit')");
    await put(`${service.url}/containers/c`);
    expect(await database.query("select commits from containers")).toEqual([{ commits: "on" }]);
  });

  test("a service that starts before it does waits for it", async () => {
    const database = await createDatabase();
    await server().stop();
    const service = await database.serve();
    const early = await put(`${service.url}/containers/c`);
    await server().start();
    expect(early).toMatchObject(UNAVAILABLE);
    expect(service.output).toContain("Requests get 503 until it is back");
    expect((await put(`${service.url}/containers/c`)).status).toBe(201);
  });

  test("a connection that goes silent times out and is replaced", async () => {
    const url = new URL(`${(await createDatabase()).env.DATABASE_URL}?query_timeout=3000`);
    const port = Number(url.port);
    const silencers: (() => void)[] = [];
    const relay = createServer((client) => {
      const upstream = connect(port, "127.0.0.1");
      client
        .on("error", () => {})
        .pipe(upstream.on("error", () => {}))
        .pipe(client);
      silencers.push(() => upstream.unpipe(client));
    });
    await once(relay.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void relay.close());
    url.port = String((relay.address() as AddressInfo).port);

    const item = `${(await serve({ DATABASE_URL: url.href })).url}/containers/c/item`;
    await put(item, "text");
    for (const silence of silencers) silence();
    expect(await get(item)).toMatchObject(UNAVAILABLE);
    expect((await get(item)).text).toBe("text");
  });

  test.skipIf(!hasPgBouncer).each([[[]], [["pool_mode = transaction"]]])(
    "it works through PgBouncer with the settings %j",
    async (settings) => {
      const bouncer = await startPgBouncer(`${(await createDatabase()).env.DATABASE_URL}`, ...settings);
      onTestFinished(bouncer.stop);
      const container = `${(await serve({ DATABASE_URL: bouncer.url })).url}/containers/c`;
      const text = "x".repeat(600_000);
      const answers = await together(12, () => put(`${container}/item`, text, { "if-none-match": "*" }));
      expect(tally(answers)).toEqual({ 201: 1, 412: 11 });
      expect((await get(`${container}/item`)).text).toBe(text);
    },
  );

  test("a query that times out ends on the server too", async () => {
    const database = await createDatabase();
    const item = `${(await serve({ DATABASE_URL: `${database.env.DATABASE_URL}?query_timeout=1000` })).url}/containers/c/item`;
    await put(item, "text");
    const backends = (event: string) => `from pg_stat_activity where wait_event = '${event}'`;
    const blocker = database.run("begin; lock table items; select pg_sleep(60)").catch(() => {});
    await until(async () => (await database.query(`select 1 ${backends("PgSleep")}`)).length > 0);
    expect(tally(await together(20, () => get(item)))).toEqual({ 503: 20 });
    await until(async () => (await database.query(`select 1 ${backends("relation")}`)).length === 0);
    await database.run(`select pg_cancel_backend(pid) ${backends("PgSleep")}`);
    await blocker;
    expect((await get(item)).text).toBe("text");
  });

  test("a database that is missing, or cannot hold Unicode, stops start-up with the reason", async () => {
    const latin = await server().createDatabase("template template0 encoding 'LATIN1'");
    await expect(serve({ DATABASE_URL: latin })).rejects.toThrow(/code 1.*LATIN1.*ENCODING UTF8/s);
    await expect(serve({ DATABASE_URL: `${latin}x` })).rejects.toThrow(/code 1.*database ".*" does not exist/s);
  });
});

describe("SQLite", () => {
  const createDatabase = useSqlite();

  test("while another program holds the write lock, writes are 503 and reads go on", async () => {
    const database = await createDatabase();
    const item = `${(await database.serve()).url}/containers/c/item`;
    await put(item, "first");
    await database.run("begin immediate");
    expect(await put(item, "second")).toMatchObject(UNAVAILABLE);
    expect((await get(item)).text).toBe("first");
    await database.run("rollback");
    expect((await put(item, "second")).status).toBe(204);
  });
});
