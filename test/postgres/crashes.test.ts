import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createClient } from "guernsey/client";
import { expect, onTestFinished, test } from "vitest";
import { bundled } from "../support/bundled.js";
import { usePostgres } from "../support/database.js";
import { QUICK_MEMORY } from "../support/environment.js";
import { ROOT } from "../support/markdown.js";
import { hasPostgres } from "../support/postgres.js";
import { startProxy } from "../support/tcp-proxy.js";
import { TABLES } from "./counters.js";

const database = usePostgres();
const pick = (items) => items[Math.floor(Math.random() * items.length)];

/** Three processes. Until `stop`, they are killed in turn, and connections to them and to PostgreSQL are cut. */
async function startCluster(url) {
  const harm = { kills: 0, cutCommits: 0, lostAnswers: 0, ownExits: 0 };
  const program = await bundled("counters", join(ROOT, "test/postgres/server.ts"));
  const proxy = await startProxy(url, (data, link) => {
    const isCommit = data.includes("commit\0");
    if (Math.random() > (isCommit ? 0.03 : 0.002)) return;
    harm.cutCommits += Number(isCommit);
    queueMicrotask(link.cut);
    return Math.random() < 0.5 ? "drop" : undefined;
  });
  const start = async () => {
    const child = spawn(process.execPath, [program], {
      env: { ...QUICK_MEMORY, DATABASE_URL: proxy.url },
      stdio: ["pipe", "pipe", "inherit"],
    });
    child.on("exit", (_code, signal) => signal || harm.ownExits++);
    return { child, address: String((await once(child.stdout, "data"))[0]).trim() };
  };
  const servers = await Promise.all([start(), start(), start()]);
  let isStopped = false;
  let writes = 0;
  const killing = (async () => {
    while (!isStopped) {
      // By the clock alone, a busy machine would spend most of its time on starting servers.
      const due = writes + 120;
      while (writes < due && !isStopped) await sleep(50);
      const index = harm.kills++ % 3;
      servers[index].child.kill("SIGKILL");
      servers[index] = await start();
    }
  })();
  const stop = async () => {
    isStopped = true;
    await killing;
    for (const { child } of servers) child.kill("SIGKILL");
  };
  onTestFinished(stop);

  const viaAnyServer = async (target, init) => {
    const response = await fetch(pick(servers).address + new URL(target).pathname, init);
    if (init.method !== "GET" && response.ok) writes++;
    // At the client's own pace, the losers' tries would take most of a core.
    if (response.status === 412) await sleep(Math.random() * 8000);
    if (init.method === "GET" || Math.random() > 0.05) return response;
    await response.arrayBuffer();
    harm.lostAnswers++;
    throw new TypeError("fetch failed");
  };
  return {
    harm,
    stop,
    api: createClient(servers[0].address, { fetch: viaAnyServer, idempotencyKey: true, retry: 100 }),
  };
}

const times = (count, work) => Promise.all(Array.from({ length: count }, (_, index) => work(index)));

test.skipIf(!hasPostgres)(
  "each write happens once, on three processes that are killed and cut off",
  { timeout: 400_000 },
  async () => {
    const { url, admin, one } = await database.open(TABLES);
    const { api, harm, stop } = await startCluster(url);
    const adding = times(20, async () => {
      for (let n = 0; n < 50; n++) await api.path("counters/a").update((value) => value + 1, { retries: 10_000 });
    });
    const told = {};
    const posting = times(20, async (client) => {
      for (let n = 0; n < 50; n++)
        told[`${client}.${n}`] = (await api.path("entries").post(`${client}.${n}`)).value.number;
    });
    await Promise.all([adding, posting]);
    await stop();

    expect(await one("select value from counters where id = 'a'")).toBe(1000);
    const { rows } = await admin.query("select text, number from entries");
    expect([rows.length, Object.fromEntries(rows.map(({ text, number }) => [text, number]))]).toEqual([1000, told]);
    expect([Math.min(harm.kills, harm.cutCommits, harm.lostAnswers) >= 3, harm.ownExits], JSON.stringify(harm)).toEqual(
      [true, 0],
    );
  },
);
