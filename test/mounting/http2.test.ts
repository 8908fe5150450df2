import { once } from "node:events";
import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { Context, GET, Path, POST, Produces, Response, SseBroadcaster } from "guernsey";
import { beforeEach, expect, test } from "vitest";
import { serve } from "../support/server.js";
import { answerOf, openHttp2, until } from "../support/wire.js";

let events = [];
const broadcaster = new SseBroadcaster();
beforeEach(() => {
  events = [];
});

@Path("/")
class Things {
  @POST add(body: string) {
    events.push(`added ${body}`);
    return Response.created("1").entity(body);
  }
  @GET @Path("wait") async wait(@Context signal: AbortSignal) {
    events.push("waiting");
    await once(signal, "abort");
    return new Readable({ read() {} }).on("close", () => events.push("closed"));
  }
  @GET @Path("quick") quick(@Context signal: AbortSignal) {
    signal.addEventListener("abort", () => events.push("aborted"));
    return "quick";
  }
  @GET @Path("failing") async *failing() {
    yield "first";
    throw new Error("failing");
  }
  @GET @Path("events") @Produces("text/event-stream") events() {
    return broadcaster.subscribe();
  }
}

async function serveHttp2(options = {}) {
  const server = await serve([Things], { ...options, fastify: { http2: true, bodyLimit: 1000 } });
  return { ...server, ...openHttp2(server.url) };
}

test("a body without a length is read, and Location comes from :authority", async () => {
  const { call, url } = await serveHttp2();
  for (const headers of [{}, { "content-type": "text/plain" }]) {
    expect(await call("POST", "/", headers, "é")).toMatchObject({
      status: 201,
      text: "é",
      headers: { location: `${url}/1` },
    });
  }
  expect(await call("HEAD", "/quick")).toMatchObject({ status: 200, text: "", headers: { "content-length": "5" } });
  await sleep(50);
  expect(events).not.toContain("aborted");
});

test("an upload beyond the limit is answered, and its stream closed while the session serves on", async () => {
  const { start, call } = await serveHttp2();
  const stream = start("POST", "/");
  stream.write(Buffer.alloc(300_000));
  expect((await answerOf(stream)).status).toBe(413);
  await until(() => stream.closed);
  expect((await call("GET", "/quick")).text).toBe("quick");
});

test("a stalled upload is a 408", async () => {
  const { start } = await serveHttp2({ limits: { bodyTimeout: 50 } });
  expect((await answerOf(start("POST", "/"))).status).toBe(408);
});

test.each([0, 200])("an upload that is reset never counts as whole, with a filter that takes %i ms", async (delay) => {
  const { start, logs } = await serveHttp2({ providers: [{ filterRequest: () => sleep(delay) }] });
  const stream = start("POST", "/").on("error", () => {});
  stream.write("half");
  await sleep(50);
  stream.destroy();
  await sleep(300);
  expect([events, logs]).toEqual([[], []]);
});

test("a reset fires AbortSignal and closes the source", async () => {
  const { start } = await serveHttp2();
  const stream = start("GET", "/wait");
  await until(() => events.includes("waiting"));
  stream.close();
  await until(() => events.includes("closed"));
});

test("a source that fails resets its stream with an error", async () => {
  const { call } = await serveHttp2();
  await expect(call("GET", "/failing")).rejects.toThrow(/NGHTTP2_INTERNAL_ERROR/);
  expect((await call("GET", "/quick")).text).toBe("quick");
});

test("events flow until the server closes", async () => {
  const { call, app, session } = await serveHttp2();
  const answer = call("GET", "/events");
  await until(() => broadcaster.subscriberCount === 1);
  broadcaster.broadcast({ data: "one" });
  await sleep(50);
  const closing = app.close();
  expect((await answer).text).toContain("data: one\n\n");
  session.close();
  await closing;
});
