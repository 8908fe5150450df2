import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { GET, Path, Produces, SseBroadcaster } from "guernsey";
import { beforeEach, expect, test } from "vitest";
import { watchWarnings } from "../support/faults.js";
import { serve } from "../support/server.js";
import { openSocket, until } from "../support/wire.js";

let news: SseBroadcaster;
let ended: number;
let pumped: unknown[];
let gate: Promise<void>;
beforeEach(() => {
  [news, ended, pumped] = [new SseBroadcaster(), 0, []];
});

async function* wanted(events) {
  try {
    for await (const event of events) if (event.data === "wanted") yield event;
  } finally {
    ended++;
  }
}

@Path("/")
@Produces("text/event-stream")
class News {
  @GET @Path("inside") async *inside() {
    await sleep(1);
    yield* wanted(news.subscribe());
  }
  @GET @Path("outside") async outside() {
    await sleep(1);
    return wanted(news.subscribe());
  }
  @GET @Path("stream") stream() {
    return Readable.from(wanted(news.subscribe()));
  }
  @GET @Path("again") async *again() {
    for (;;) yield* wanted(news.subscribe());
  }
  @GET @Path("late") async *late() {
    await gate;
    yield* wanted(news.subscribe());
  }
  @GET @Path("lazy") async *lazy() {
    void this.pump().return();
    yield* wanted(news.subscribe());
  }
  @GET @Path("stuck") async *stuck() {
    void this.pump().return();
    yield await new Promise(() => undefined);
  }
  @GET @Path("pump") pump() {
    void (async () => {
      for await (const { data } of news.subscribe()) pumped.push(data);
    })();
    return news.subscribe();
  }
}

async function follow(port, path) {
  const wire = await openSocket(port);
  wire.request(`GET ${path}`);
  await wire.sees(/^HTTP\/1.1 200/);
  return wire;
}

test.each(["/inside", "/outside", "/stream", "/again"])(
  "the filter of %s lets go of clients that leave, and of no other",
  async (path) => {
    const { port } = await serve([News]);
    const [staying, ...leaving] = await Promise.all(Array.from({ length: 21 }, () => follow(port, path)));
    await until(() => news.subscriberCount === 21);
    for (const { socket } of leaving) socket.destroy();
    await until(() => news.subscriberCount === 1 && ended >= 20);
    news.broadcast({ data: "wanted" });
    await staying.sees(/data: wanted/);
    staying.socket.destroy();
    await until(() => news.subscriberCount === 0);
  },
);

test("a subscription ends if it is made after its client has left", async () => {
  let open = () => {};
  gate = new Promise((resolve) => {
    open = resolve;
  });
  const { port } = await serve([News]);
  (await follow(port, "/late")).socket.destroy();
  await sleep(50);
  open();
  await until(() => ended === 1 && news.subscriberCount === 0);
});

test("a subscription that HEAD never reads ends", async () => {
  const { call } = await serve([News]);
  expect((await call("HEAD", "/outside")).status).toBe(200);
  await until(() => news.subscriberCount === 0);
});

test.each(["/pump", "/lazy"])("a task that %s has started keeps its subscription", async (path) => {
  const { port } = await serve([News]);
  (await follow(port, path)).socket.destroy();
  await until(() => news.subscriberCount === 1);
  await sleep(20);
  for (const data of ["still", "there"]) news.broadcast({ data });
  await until(() => pumped.length === 2);
});

test("a subscription that was ended in vain is reported", async () => {
  const warnings = watchWarnings();
  const { port } = await serve([News], { limits: { closeWait: 50 } });
  (await follow(port, "/stuck")).socket.destroy();
  expect(await until(async () => (await warnings())[0])).toMatch(/^ended-subscription /);
});
