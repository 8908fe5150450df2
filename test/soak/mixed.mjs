import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { answerTo, atMost } from "./harness.mjs";

const CLIENTS = 50;
const ROUNDS = 10;
/** Writers meet on these, so that turns are waited for, and one that was never freed stops the last check. */
const CONTENDED = 8;
const JSON_BODY = { "content-type": "application/json" };

const contended = (n) => `/items/contended-${Math.floor(n / 100) % CONTENDED}`;
const answered = (status, request) => async (server, n) => (await server.send(...request(n))).status === status;

/** The client leaves once `start` has got the request far enough. */
const abandoned = (request, start) => async (server, n) => {
  const sent = server.open(...request(n));
  void answerTo(sent);
  await start(sent);
  sent.destroy();
  return true;
};
const afterFirstBytes = (sent) => once(sent.end(), "response");
const afterSending = (body) => (sent) => new Promise((resolve) => sent.write(body, resolve)).then(() => sleep(2));

async function readsOwnValues(server, n) {
  const { text } = await server.send("GET", `/items/${n}`, { accept: `application/json, a/${n}` });
  return text === JSON.stringify({ id: `${n}`, seenBySingleton: `${n}` });
}

/** Per hundred requests. Paths and headers carry `n`, so that whatever is kept for each shows in the heap. */
const MIX = [
  [25, readsOwnValues],
  [5, answered(200, (n) => ["GET", `/items/${n}`, { accept: "application/xml" }])],
  [15, answered(304, (n) => ["GET", `/items/${n}`, { "if-none-match": `"${n}", "v1"` }])],
  [10, answered(204, (n) => ["PUT", `/items/${n}`, { "content-type": `application/json; n=${n}` }, "{}"])],
  [6, answered(204, (n) => ["PUT", contended(n), { ...JSON_BODY, "if-match": '"v1"' }, "{}"])],
  [5, answered(412, (n) => ["PUT", contended(n), { ...JSON_BODY, "if-match": '"v0"' }, "{}"])],
  [3, answered(500, (n) => ["PUT", contended(n), JSON_BODY, '{"fail":true}'])],
  [3, answered(400, (n) => ["PUT", contended(n), JSON_BODY, "{"])],
  [3, answered(200, (n) => ["POST", contended(n), {}, "upload"])],
  [5, answered(404, (n) => ["GET", `/nothing/${n}`])],
  [2, answered(405, (n) => ["DELETE", `/items/${n}`])],
  [2, answered(406, (n) => ["GET", `/items/${n}`, { accept: `a/${n}` }])],
  [4, answered(206, () => ["GET", "/tagged", { range: "bytes=0-1,5-6" }])],
  [2, answered(206, (n) => ["GET", "/file", { range: `bytes=${n}-${n + 9}` }])],
  [2, answered(200, () => ["GET", "/stream?chunks=1"])],
  [1, answered(200, () => ["HEAD", "/stream?chunks=1000"])],
  [1, answered(500, () => ["GET", "/stream?chunks=0&fail=true"])],
  [1, answered("cut", () => ["GET", "/stream?chunks=3&fail=true"])],
  [1, abandoned(() => ["GET", "/stream?chunks=100000"], afterFirstBytes)],
  [1, abandoned((n) => ["GET", n % 1000 < 100 ? "/file" : "/events"], afterFirstBytes)],
  [1, abandoned((n) => ["PUT", contended(n), { ...JSON_BODY, "content-length": 10 }], afterSending('{"wait":5}'))],
  [1, abandoned((n) => ["PUT", contended(n), JSON_BODY], afterSending("{"))],
  [1, abandoned((n) => ["POST", contended(n)], afterSending("half"))],
].flatMap(([share, kind]) => Array(share).fill(kind));

/** The first round warms the server up; the heap is held to what it was after that. */
export async function mixed(server, total) {
  const atStart = await server.measure();
  const heaps = [];
  let sent = 0;
  let wrong = 0;
  for (let round = 1; round <= ROUNDS; round++) {
    const client = async () => {
      while (sent < (total * round) / ROUNDS) {
        const n = sent++;
        // 37 is coprime to 100, so this visits every entry, in a scattered order.
        if (!(await MIX[(n * 37) % MIX.length](server, n))) wrong++;
      }
    };
    await Promise.all(Array.from({ length: CLIENTS }, client));
    heaps.push((await server.measure()).heap / 1e6);
    console.log(`     heap in MB after ${sent} requests: ${heaps.at(-1).toFixed(2)}`);
  }
  atMost(0, wrong, "wrong answers");
  atMost(2, Math.max(...heaps) - heaps[0], "heap growth in MB");
  atMost(0, await heldTurns(server), "turns left held");
  // Node's timer for the Date header, and ours for an abandoned request, keep a request alive for up to 5 s.
  await sleep(6000);
  const { streams, services, retainedServices, timers, descriptors } = await server.measure();
  atMost(0, Math.abs(streams.open), `streams left open, of ${streams.made}`);
  atMost(0, Math.abs(services.open), `request-scoped services not disposed exactly once, of ${services.made}`);
  // Node pools up to 100 file readers, and under AsyncLocalStorage each can keep the last request that it served.
  atMost(100, retainedServices, "request-scoped services still in memory");
  atMost(0, timers - atStart.timers, "timers left running");
  // libuv keeps one spare descriptor from the first connection on.
  if (descriptors !== undefined) atMost(1, descriptors - atStart.descriptors, "more file descriptors than at start");
}

async function heldTurns({ send }) {
  const writes = Array.from({ length: CONTENDED }, (_, index) =>
    Promise.race([send("PUT", contended(index * 100), JSON_BODY, "{}"), sleep(5000, {}, { ref: false })]),
  );
  return (await Promise.all(writes)).filter(({ status }) => status !== 204).length;
}
