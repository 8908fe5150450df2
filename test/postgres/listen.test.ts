import { Context, Path, POST, Response, SseBroadcaster } from "guernsey";
import { listen, postgres, Transaction, Transactional } from "guernsey/postgres";
import { describe, expect, onTestFinished, test } from "vitest";
import { gate } from "../conditional/support.js";
import { poolOn, usePostgres } from "../support/database.js";
import { hasPgBouncer, startPgBouncer } from "../support/pgbouncer.js";
import { hasPostgres } from "../support/postgres.js";
import { serve } from "../support/server.js";
import { until } from "../support/wire.js";

const database = usePostgres();
const CHANNEL = 'News "of" the day';

async function subscribe(url) {
  const broadcaster = new SseBroadcaster();
  const feed = await listen(poolOn(url, { max: 1 }), CHANNEL, broadcaster);
  onTestFinished(() => feed.close());
  const heard = [];
  void (async () => {
    for await (const event of broadcaster.subscribe()) heard.push(event);
  })();
  return heard;
}

describe.skipIf(!hasPostgres)("LISTEN and NOTIFY", () => {
  test("every listener hears an event, only after its commit, and never one that was rolled back", async () => {
    const { url, admin } = await database.open();
    const [notified, finish] = [gate(), gate()];
    @Path("news")
    @Transactional
    class News {
      @POST async add(text: string, @Context(Transaction) tx) {
        await tx.notify(CHANNEL, { event: "added", id: 1, data: { text } });
        if (text === "refused") return Response.status(409);
        notified.open();
        await finish.opened;
      }
    }
    const listeners = [await subscribe(url), await subscribe(url)];
    const { post } = await serve([News], { providers: [postgres(poolOn(url))] });
    await post("/news", "refused");
    const adding = post("/news", "kept");
    await notified.opened;
    await admin.query("select pg_notify($1, 'earlier')", [CHANNEL]);
    finish.open();
    await adding;
    await until(() => listeners.every(({ length }) => length === 2));
    for (const heard of listeners)
      expect(heard).toEqual([{ data: "earlier" }, { event: "added", id: 1, data: '{"text":"kept"}' }]);
  });

  test("it listens again after an outage", async () => {
    const { url, admin } = await database.open();
    const heard = await subscribe(url);
    await database.server.stop();
    await new Promise((resolve) => setTimeout(resolve, 700));
    await database.server.start();
    await until(() => admin.query(`select pg_notify($1, '{"row":1}')`, [CHANNEL]).then(() => heard.length > 0));
    expect(heard[0]).toEqual({ data: '{"row":1}' });
  });

  test.skipIf(!hasPgBouncer)("it refuses a pooler through which it would hear nothing", async () => {
    const bouncer = await startPgBouncer((await database.open()).url, "pool_mode = transaction");
    onTestFinished(() => bouncer.stop());
    await expect(subscribe(bouncer.url)).rejects.toThrow(/straight to PostgreSQL/);
  });
});
