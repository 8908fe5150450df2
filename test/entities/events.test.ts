import { once } from "node:events";
import { EventSource } from "eventsource";
import { ForbiddenException, GET, HeaderParam, Path, Produces, SseBroadcaster } from "guernsey";
import { describe, expect, onTestFinished, test } from "vitest";
import { serve } from "../support/server.js";
import { openSocket, until } from "../support/wire.js";

let give: (lastId?: string) => unknown;

@Path("/")
class Events {
  @GET @Produces("text/event-stream") events(@HeaderParam("Last-Event-ID", String) lastId) {
    return give(lastId);
  }
}

const yielding = (...events) =>
  async function* () {
    yield* events;
  };

function listenTo(url, ...names) {
  const source = new EventSource(url);
  onTestFinished(() => source.close());
  const seen = [];
  for (const name of ["message", ...names])
    source.addEventListener(name, ({ type, data, lastEventId }) => seen.push({ type, data, id: lastEventId }));
  return { source, seen };
}

function broadcasting(options = undefined) {
  const broadcaster = new SseBroadcaster(options);
  give = (lastId) => broadcaster.subscribe(lastId);
  return broadcaster;
}

test("events reach an EventSource with their names, ids and data", async () => {
  const { url } = await serve([Events]);
  give = yielding("plain", { comment: "a\nb" }, { event: "added", id: 7, data: { a: 1 } }, { event: "ping", id: 8 });
  const { seen } = listenTo(url, "added", "ping");
  await until(() => seen.length === 3);
  expect(seen).toEqual([
    { type: "message", data: "plain", id: "" },
    { type: "added", data: '{"a":1}', id: "7" },
    { type: "ping", data: "", id: "8" },
  ]);
});

test("line breaks in data stay data", async () => {
  const { url } = await serve([Events]);
  give = yielding(" a\r\revent: forged\r\n\ndata: é\n", "last");
  const { seen } = listenTo(url, "forged");
  await until(() => seen.at(-1)?.data === "last");
  expect(seen.map(({ data }) => data)).toEqual([" a\n\nevent: forged\n\ndata: é\n", "last"]);
});

test.each([
  [{ event: "a\ndata: forged" }, 400],
  [{ id: "1\r2" }, 400],
  [{ id: "\0" }, 400],
  [{ retry: "1\n" }, 500],
  [{ title: "not an event" }, 500],
  [7, 500],
])("the event %j is refused", async (event, status) => {
  const { get } = await serve([Events]);
  give = yielding(event);
  expect((await get("/")).json.status).toBe(status);
});

test("a source that fails at once gives a mapped error", async () => {
  const { get } = await serve([Events]);
  give = async function* () {
    yield await Promise.reject(new ForbiddenException());
  };
  expect((await get("/")).status).toBe(403);
});

test("bytes are taken for a ready-made stream", async () => {
  const { get } = await serve([Events]);
  give = yielding(Buffer.from("data: a"), Buffer.from("b\n\n"));
  expect((await get("/")).text).toBe("data: ab\n\n");
});

test("an idle stream opens at once, uncached, and gets heartbeats", async () => {
  const wire = await openSocket((await serve([Events], { sseHeartbeat: 10 })).port);
  broadcasting();
  wire.request("GET /");
  await wire.sees(/(:\n\n.*){3}/s);
  expect(wire.text).toMatch(/content-type: text\/event-stream.*cache-control: no-cache.*x-accel-buffering: no/s);
});

test("response filters see the stream, and writer interceptors do not hold its events back", async () => {
  const provider = {
    filterResponse: (_request, response) => response.headers.set("x-seen", "yes"),
    aroundWriteTo: async (context) => Buffer.concat(await (await context.proceed()).toArray()),
  };
  const wire = await openSocket((await serve([Events], { providers: [provider] })).port);
  const broadcaster = broadcasting();
  wire.request("GET /");
  await wire.sees(/x-seen: yes/);
  broadcaster.broadcast({ data: "now" });
  await wire.sees(/data: now/);
});

describe("a broadcaster", () => {
  test("lets a client that lost its connection catch up", async () => {
    const { url, app } = await serve([Events]);
    const broadcaster = broadcasting();
    const { source, seen } = listenTo(url);
    await once(source, "open");
    broadcaster.broadcast({ id: 1, data: "a", retry: 10 });
    await until(() => seen.length === 1);
    app.server.closeAllConnections();
    broadcaster.broadcast({ id: 2, data: "b" });
    broadcaster.broadcast({ id: 3, data: "c" });
    await until(() => seen.length === 3);
    expect(seen.map(({ data }) => data)).toEqual(["a", "b", "c"]);
  });

  test("keeps only its history, as it was when sent, and ends streams when closed", async () => {
    const { get } = await serve([Events]);
    const broadcaster = broadcasting({ history: 2 });
    const data = { n: 0 };
    for (data.n = 1; data.n <= 3; data.n++) broadcaster.broadcast({ id: `é${data.n}`, data });
    broadcaster.close();
    const after = async (id) => (await get("/", { "last-event-id": id })).text.match(/\{.*\}/g);
    expect(await after("too old")).toEqual(['{"n":2}', '{"n":3}']);
    expect(await after("é2")).toEqual(['{"n":3}']);
    expect(await after(Buffer.from("é2").toString("latin1"))).toEqual(['{"n":3}']);
  });

  test("forgets a subscriber who leaves, and one who only sent HEAD", async () => {
    const { url, call } = await serve([Events]);
    const broadcaster = broadcasting();
    await call("HEAD", "/");
    const { source } = listenTo(url);
    await once(source, "open");
    expect(broadcaster.subscriberCount).toBe(1);
    source.close();
    await until(() => broadcaster.subscriberCount === 0);
  });

  test("drops a reader who falls behind, and goes on serving the others", async () => {
    const { url, port } = await serve([Events]);
    const broadcaster = broadcasting({ backlog: 5 });
    const slow = await openSocket(port);
    slow.socket.pause();
    slow.request("GET /");
    const { seen } = listenTo(url);
    await until(() => broadcaster.subscriberCount === 2);
    for (let sent = 1; broadcaster.subscriberCount === 2; sent++) {
      broadcaster.broadcast({ data: "x".repeat(500_000) });
      await until(() => seen.length === sent);
    }
    broadcaster.broadcast({ data: "still here" });
    await until(() => seen.at(-1).data === "still here");
  });

  test("refuses a bad event to its sender", () => {
    expect(() => new SseBroadcaster().broadcast({ id: "a\nb" })).toThrow(/id cannot be/);
  });
});
