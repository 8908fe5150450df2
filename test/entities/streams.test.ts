import { randomBytes } from "node:crypto";
import { createReadStream, openAsBlob } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { BodyLimit, Context, FastifyReply, GET, NotFoundException, Path, POST, Response } from "guernsey";
import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { serve } from "../support/server.js";
import { chunk, openSocket, settled, until } from "../support/wire.js";

let give: () => unknown;
let events = [];
beforeEach(() => {
  events = [];
});

@Path("/")
class Streams {
  @GET read() {
    return give();
  }
  @GET @Path("hello") hello() {
    return "hello";
  }
  @GET @Path("own") own(@Context(FastifyReply) reply) {
    reply.send("mine");
    return give();
  }
  @POST @BodyLimit(2 ** 30) echo(body: Readable) {
    return body;
  }
  @POST @Path("signal") async signal(@Context signal: AbortSignal, body: string) {
    signal.addEventListener("abort", () => events.push("aborted"));
    events.push("running");
    await sleep(Number(body), undefined, { signal });
    return signal.aborted;
  }
}

const BLOCK = Buffer.alloc(65_536);

/** Endless sources that record being read and being closed. */
const SOURCES = {
  "a Node stream": () =>
    new Readable({
      read() {
        this.push(events.push("read") && BLOCK);
      },
    }).on("close", () => events.push("closed")),
  "a web stream": () =>
    new ReadableStream({
      pull: (controller) => controller.enqueue(events.push("read") && BLOCK),
      cancel: () => void events.push("closed"),
    }),
  "an async iterator": () => ({
    next: async () => ({ value: events.push("read") && BLOCK }),
    return: async () => ({ done: events.push("closed") > 0 }),
    [Symbol.asyncIterator]() {
      return this;
    },
  }),
  "the platform's Response": () => new globalThis.Response(SOURCES["a web stream"]()),
};

describe.each(Object.entries(SOURCES))("%s", (_, source) => {
  beforeEach(() => {
    give = source;
  });
  const closes = () => events.filter((event) => event === "closed").length;

  test("is read no faster than the client reads, and closed when the client leaves", async () => {
    const { port, logs } = await serve([Streams]);
    const wire = await openSocket(port);
    wire.socket.pause();
    wire.request("GET /");
    await until(() => events.length > 0);
    expect(await settled(() => events.length)).toBeLessThan(400);
    wire.socket.destroy();
    await until(closes);
    expect(logs).toEqual([]);
  });

  test("is closed by a HEAD", async () => {
    const { call } = await serve([Streams]);
    expect((await call("HEAD", "/")).status).toBe(200);
    await until(closes);
  });

  test("is closed if it comes after the client has left", async () => {
    const wire = await openSocket((await serve([Streams])).port);
    give = () => sleep(100, wire.socket.destroy()).then(source);
    wire.request("GET /");
    await until(closes);
  });

  test("is closed if the method has answered through Fastify's reply", async () => {
    const { get } = await serve([Streams]);
    expect((await get("/own")).text).toBe("mine");
    await until(closes);
  });
});

test("a source is closed while it waits behind another response on the connection", async () => {
  const wire = await openSocket((await serve([Streams])).port);
  const sources = [];
  give = () => sources[sources.push(SOURCES["a Node stream"]()) - 1];
  wire.socket.pause();
  for (let count = 0; count < 20; count++) wire.request("GET /");
  await until(() => sources.length === 20);
  wire.socket.destroy();
  await until(() => sources.every(({ destroyed }) => destroyed));
});

test("a generator's strings and bytes are joined, empty ones too", async () => {
  const { get } = await serve([Streams]);
  give = async function* () {
    yield* ["", "é", Buffer.alloc(0), Buffer.from("b"), ""];
  };
  expect(await get("/")).toMatchObject({ text: "éb", headers: { "content-type": "application/octet-stream" } });
});

test("a source that never waits leaves time for other requests", async () => {
  const { port, get } = await serve([Streams]);
  let isServed = false;
  give = async function* () {
    while (!isServed) yield events.length === 0 ? events.push("begun") && "" : "";
    yield "done";
  };
  const wire = await openSocket(port);
  wire.request("GET /");
  await until(() => events.length > 0);
  isServed = (await get("/hello")).text === "hello";
  await wire.sees(/done/);
});

test.each([
  [404, () => Readable.from([]).destroy(new NotFoundException())],
  [404, () => new ReadableStream({ pull: (controller) => controller.error(new NotFoundException()) })],
  [500, () => createReadStream(new URL("missing", import.meta.url))],
  [500, () => Readable.from([{ not: "bytes" }])],
  [500, () => Response.ok(Readable.from(["abc"])).header("content-length", 2)],
])("a source that fails before its first byte gives a mapped %i", async (status, source) => {
  const { get } = await serve([Streams]);
  give = source;
  expect((await get("/")).json.status).toBe(status);
});

async function* failingWith(failure) {
  yield "first";
  throw failure;
}

test.each([
  ["throws", () => failingWith(new NotFoundException())],
  ["throws what is no error", () => failingWith(undefined)],
  ["is shorter than announced", () => Response.ok(Readable.from(["first"])).header("content-length", 9)],
])("a source that %s after its first byte cuts the connection", async (_, source) => {
  const { port, logs } = await serve([Streams]);
  const wire = await openSocket(port);
  give = source;
  wire.request("GET /");
  await wire.closed;
  expect(wire.text).toMatch(/^HTTP\/1.1 200.*first(\r\n)?$/s);
  expect(logs[0].msg).toMatch(/after its first byte/);
});

test("a Blob has its type and length, also for HEAD", async () => {
  const { get, call } = await serve([Streams]);
  give = () => new File(["a,b"], "x.csv", { type: "text/csv" });
  const headers = { "content-type": "text/csv", "content-length": "3" };
  expect(await get("/")).toMatchObject({ text: "a,b", headers });
  expect(await call("HEAD", "/")).toMatchObject({ text: "", headers });
});

test("a file's Blob arrives whole", async () => {
  const { get } = await serve([Streams]);
  const folder = await mkdtemp(join(tmpdir(), "guernsey-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const bytes = randomBytes(700_000);
  await writeFile(join(folder, "file"), bytes);
  give = () => openAsBlob(join(folder, "file"));
  expect((await get("/")).bytes.equals(bytes)).toBe(true);
  expect((await get("/", { range: "bytes=1000-" })).bytes.equals(bytes.subarray(1000))).toBe(true);
});

test("a body can be sent back as it arrives, and a client that does not read holds up its own upload", async () => {
  const wire = await openSocket((await serve([Streams])).port);
  wire.request("POST /", { "transfer-encoding": "chunked" }, chunk("early"));
  await wire.sees(/early/);
  wire.socket.pause();
  for (let count = 0; count < 64; count++) wire.write(chunk("x".repeat(2 ** 20)));
  expect(await settled(() => wire.socket.writableLength)).toBeGreaterThan(2 ** 25);
});

describe("AbortSignal", () => {
  test("stays quiet when the body ends and when the response does", async () => {
    const { post } = await serve([Streams]);
    expect((await post("/signal", "50")).text).toBe("false");
    await sleep(50);
    expect(events).toEqual(["running"]);
  });

  test("fires when the client leaves, which is no error", async () => {
    const { port, logs } = await serve([Streams]);
    const wire = await openSocket(port);
    wire.request("POST /signal", { "content-length": 5 }, "60000");
    await until(() => events.includes("running"));
    wire.socket.destroy();
    await until(() => events.includes("aborted"));
    expect(logs).toEqual([]);
  });
});
