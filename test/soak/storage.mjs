import assert from "node:assert/strict";
import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { Agent, request } from "node:http";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { answerTo, atMost, download, GIB, importTypeScript, median } from "./harness.mjs";

const READERS = 40;
const ROUNDS = 501;
/** Random, so that PostgreSQL cannot compress it. */
const NOISE = randomBytes(2 ** 20);

/** Measures the built storage service on "sqlite" or "postgres". Its memory is read from /proc, so this needs Linux. */
export async function storage(kind) {
  const { startStorage } = await importTypeScript("../support/storage.ts");
  const server = kind === "postgres" ? await (await importTypeScript("../support/postgres.ts")).startPostgres() : null;
  const env = server ? { DATABASE_URL: await server.createDatabase() } : {};
  const service = await startStorage(env, { asBuilt: true });
  const agent = new Agent({ keepAlive: true });
  const open = (method, name, headers) => request(`${service.url}/containers/c/${name}`, { method, headers, agent });
  try {
    await measure(kind, open, (file) => readFileSync(`/proc/${service.pid}/${file}`, "utf8"));
  } finally {
    agent.destroy();
    await service.stop("SIGKILL");
    await server?.destroy();
  }
}

async function measure(kind, open, proc) {
  const reportRss = (what) =>
    atMost(300, (/VmHWM:\s*(\d+)/.exec(proc("status"))[1] * 1024) / 1e6, `${kind}: peak RSS in MB ${what}`);
  await upload(open, "small", 2);
  await upload(open, "megabyte", 1e6);
  reportRss("at rest");
  const digest = await timed(`${kind}: 1 GiB up`, () => upload(open, "gibibyte", GIB));
  reportRss("after 1 GiB up");
  assert.equal(
    await timed(`${kind}: 1 GiB down, with a pause of 2 s`, () => download(open("GET", "gibibyte"))),
    digest,
  );
  reportRss("after 1 GiB down");

  const small = () => timeOf(open("GET", "small"), 200, 2);
  await medians(small);
  const [idle] = await medians(small);
  const readers = Array.from({ length: READERS }, () => open("GET", "gibibyte").end());
  const stalled = await Promise.all(readers.map(async (reader) => (await once(reader, "response"))[0]));
  assert.deepEqual(new Set(stalled.map(({ statusCode }) => statusCode)), new Set([200]));
  // Until the sockets' buffers are full, the readers are not stalled but fast.
  const cpuTime = () => proc("stat").split(" ").slice(13, 15).join();
  for (let before; before !== cpuTime(); await sleep(1000)) before = cpuTime();
  const [beside] = await medians(small);
  assert.ok(stalled.every(({ destroyed }) => !destroyed));
  reportRss(`with ${READERS} stalled readers`);
  atMost(3, beside / idle, `${kind}: a small GET beside them ÷ idle, ${beside.toFixed(2)} ÷ ${idle.toFixed(2)} ms`);
  for (const response of stalled) response.destroy();

  const range = (name, size) => () => {
    const start = Math.floor(Math.random() * (size - 100));
    return timeOf(open("GET", name, { range: `bytes=${start}-${start + 99}` }), 206, 100);
  };
  const [large, little] = await medians(range("gibibyte", GIB), range("megabyte", 1e6));
  atMost(2, large / little, `${kind}: 100 bytes of 1 GiB ÷ of 1 MB, ${large.toFixed(2)} ÷ ${little.toFixed(2)} ms`);
}

/** Gives the digest of what it sent. */
async function upload(open, name, size) {
  const hash = createHash("sha256");
  const sent = open("PUT", name, { "content-length": size });
  const answer = answerTo(sent);
  await pipeline(function* () {
    for (let at = 0; at < size; at += NOISE.length) {
      const chunk = Buffer.from(NOISE.subarray(0, size - at));
      chunk.write(String(at));
      hash.update(chunk);
      yield chunk;
    }
  }, sent);
  assert.equal((await answer).status, 201);
  return hash.digest("hex");
}

async function timed(what, action) {
  const start = performance.now();
  const result = await action();
  console.log(`     ${what}: ${((performance.now() - start) / 1000).toFixed(1)} s`);
  return result;
}

async function timeOf(sent, status, length) {
  const start = performance.now();
  const answer = await answerTo(sent.end());
  assert.deepEqual([answer.status, answer.text.length], [status, length]);
  return performance.now() - start;
}

/** The requests take turns, so that whatever else the machine does weighs on all. */
async function medians(...requests) {
  const times = requests.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, time] of requests.entries()) times[index].push(await time());
  }
  return times.map(median);
}
