import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { BodyLimit, GET, Path, POST } from "guernsey";
import { beforeEach, describe, expect, test } from "vitest";
import { serve } from "../support/server.js";
import { chunk, openSocket, until } from "../support/wire.js";

let received = [];
beforeEach(() => {
  received = [];
});

@Path("/")
class Sink {
  @GET hello() {
    return "hello";
  }
  @POST @Path("bytes") bytes(body: Uint8Array) {
    received.push(body);
    return body.length;
  }
  @POST @Path("stream") async stream(body: Readable) {
    return this.bytes(await buffer(body));
  }
  @POST @Path("late") async late(body: Readable) {
    const chunks = body[Symbol.asyncIterator]();
    let size = (await chunks.next()).value.length;
    await sleep(500);
    for await (const { length } of chunks) size += length;
    return size;
  }
  @POST @Path("unread") unread(_body: Readable) {}
  @POST @Path("large") @BodyLimit(2000) large(body: Uint8Array) {
    return body.length;
  }
  @POST @Path("data") data(_value: object) {}
}

const CHUNKED = { "transfer-encoding": "chunked" };
const SMALL = { fastify: { bodyLimit: 1000 } };

describe.each(["/bytes", "/stream"])("a body for %s", (path) => {
  test("is refused by its Content-Length before any of it is sent", async () => {
    const wire = await openSocket((await serve([Sink], SMALL)).port);
    wire.request(`POST ${path}`, { "content-length": 1001 });
    await wire.sees(/^HTTP\/1.1 413.*limit of 1000 bytes \(bodyLimit/s);
  });

  test("is counted when chunked", async () => {
    const { post } = await serve([Sink], SMALL);
    expect((await post(path, Buffer.alloc(1000), CHUNKED)).text).toBe("1000");
    expect((await post(path, Buffer.alloc(1001), CHUNKED)).status).toBe(413);
  });

  test.each([
    ["gzip", gzipSync],
    ["X-Gzip", gzipSync],
    ["deflate", deflateSync],
    ["br", brotliCompressSync],
    ["identity, gzip, br", (bytes) => brotliCompressSync(gzipSync(bytes))],
  ])("in %s is decompressed, counted, and refused if damaged", async (encoding, compress) => {
    const { post } = await serve([Sink], SMALL);
    const send = (body) => post(path, body, { "content-encoding": encoding });
    expect((await send(compress(Buffer.alloc(1000)))).text).toBe("1000");
    expect((await send("")).text).toBe("0");
    expect((await send(compress(Buffer.alloc(500_000)))).status).toBe(413);
    expect((await send(compress(Buffer.alloc(1000)).subarray(0, -3))).json.code).toBe("malformed-body");
    expect((await send("not compressed at all")).json.code).toBe("malformed-body");
  });

  test.each(["compress", "gzip, gzip, gzip"])("in %s is a 415 that lists the encodings", async (encoding) => {
    const { post } = await serve([Sink]);
    const { status, headers } = await post(path, "x", { "content-encoding": encoding });
    expect([status, headers["accept-encoding"]]).toEqual([415, "gzip, deflate, br"]);
  });

  test.each([{}, { "content-encoding": "gzip" }])(
    "that stalls under %j is a 408 and loses its connection",
    async (more) => {
      const wire = await openSocket((await serve([Sink], { limits: { bodyTimeout: 100 } })).port);
      wire.request(`POST ${path}`, { "content-length": 5000, ...more }, gzipSync("x").subarray(0, 5));
      await wire.closed;
      expect(wire.text).toMatch(/^HTTP\/1.1 408.*limits\.bodyTimeout/s);
    },
  );

  test("that trickles is a 408, but one that keeps moving may take longer than the timeout", async () => {
    const { port } = await serve([Sink], { limits: { bodyTimeout: 600 } });
    const [slow, steady] = [await openSocket(port), await openSocket(port)];
    for (const wire of [slow, steady]) wire.request(`POST ${path}`, CHUNKED);
    for (let count = 0; count < 20; count++) {
      slow.write(chunk("x"));
      steady.write(chunk("x".repeat(2000)));
      await sleep(50);
    }
    steady.write(chunk(""));
    await steady.sees(/40000/);
    expect(slow.statuses()).toEqual([408]);
  });

  test.each([
    ["is cut off", { "content-length": 10 }, "12345", (socket) => socket.destroy()],
    ["is reset", CHUNKED, chunk("12345"), (socket) => socket.resetAndDestroy()],
    ["ends early", { "content-length": 10 }, "12345", (socket) => socket.end()],
    ["has a broken chunk", CHUNKED, chunk("12345"), (socket) => socket.write("zz\r\n")],
    ["is cut off in gzip", { "content-length": 99, "content-encoding": "gzip" }, "\x1f", (socket) => socket.destroy()],
  ])("that %s never counts as whole, and logs no error", async (_, headers, start, finish) => {
    const statuses = [];
    const providers = [{ filterResponse: (_request, response) => void statuses.push(response.status) }];
    const { port, logs } = await serve([Sink], { providers });
    const wire = await openSocket(port);
    wire.request(`POST ${path}`, headers, start);
    await sleep(50);
    finish(wire.socket);
    await wire.closed;
    await until(() => statuses.length > 0);
    expect({ statuses, received, logs }).toEqual({ statuses: [400], received: [], logs: [] });
  });
});

test("@BodyLimit replaces the server's limit", async () => {
  const { post } = await serve([Sink], SMALL);
  expect((await post("/large", Buffer.alloc(2000))).text).toBe("2000");
  expect((await post("/large", Buffer.alloc(2001))).status).toBe(413);
});

test("a method that reads slowly does not get its client timed out", async () => {
  const { post } = await serve([Sink], { limits: { bodyTimeout: 200 } });
  expect((await post("/late", Buffer.alloc(900_000))).text).toBe("900000");
});

test("pipelined requests are answered in order, whatever became of the bodies before them", async () => {
  const wire = await openSocket((await serve([Sink], { fastify: { bodyLimit: 200_000 } })).port);
  const [fits, tooLong] = ["x".repeat(150_000), "x".repeat(400_000)];
  wire.request("POST /unread", { "content-length": fits.length }, fits);
  wire.request("POST /stream", CHUNKED, chunk(tooLong) + chunk(""));
  wire.request("POST /bytes", { "content-length": tooLong.length }, tooLong);
  wire.request("POST /bytes", { "content-length": fits.length, "content-encoding": "gzip" }, fits);
  wire.request("POST /nowhere", { "content-length": fits.length }, fits);
  wire.request("GET /");
  await wire.sees(/hello$/);
  expect(wire.statuses()).toEqual([204, 413, 413, 400, 404, 200]);
});

test("a client that goes on sending after its answer is hung up on", async () => {
  const wire = await openSocket((await serve([Sink], SMALL)).port);
  wire.request("POST /bytes", CHUNKED);
  const sending = setInterval(() => wire.write(chunk("x".repeat(2000))), 20);
  await wire.closed;
  clearInterval(sending);
  expect(wire.statuses()).toEqual([413]);
});

test.each([
  ["application/json", (depth) => "[".repeat(depth) + "]".repeat(depth)],
  ["application/json", (depth) => `${'{"a":'.repeat(depth)}1${"}".repeat(depth)}`],
  ["application/xml", (depth) => "<a>".repeat(depth) + "</a>".repeat(depth)],
])("%s may nest 256 levels", async (type, nested) => {
  const { post } = await serve([Sink]);
  const send = (depth) => post("/data", nested(depth), { "content-type": type });
  expect((await send(256)).status).toBe(204);
  for (const depth of [257, 100_000]) expect((await send(depth)).json.detail).toMatch(/256 levels.*limits\.nesting/);
});

test("a form may have as many fields as the setting says", async () => {
  const { post } = await serve([Sink], { limits: { formFields: 2 } });
  const send = (body) => post("/data", body, { "content-type": "application/x-www-form-urlencoded" });
  expect((await send("a&b")).status).toBe(204);
  expect((await send("a&b&c")).json).toMatchObject({
    status: 413,
    detail: expect.stringContaining("limits.formFields"),
  });
});

test("a limit that is misspelt or not a positive number stops start-up", async () => {
  const start = serve([Sink], { limits: { nestng: 5, parts: 0 } });
  await expect(start).rejects.toThrow(/limits\.nestng.*no such limit.*limits\.parts/s);
});
