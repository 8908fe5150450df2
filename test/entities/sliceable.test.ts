import { mkdtempSync, renameSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { createGzip, gunzipSync } from "node:zlib";
import { AutoETag, GET, Path, Response, SliceableEntity } from "guernsey";
import { afterAll, expect, test } from "vitest";
import { serve } from "../support/server.js";
import { openSocket, until } from "../support/wire.js";

const DIGITS = Buffer.from("0123456789");
const folder = mkdtempSync(join(tmpdir(), "guernsey-sliceable-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Serves `content` from behind a locator. */
function serveContent(content, options = {}) {
  class Content {
    @GET @AutoETag read() {
      return content();
    }
  }
  @Path("/")
  class Root {
    @Path("x") locate() {
      return new Content();
    }
  }
  return serve([Root], options);
}

function digits(asked = []) {
  return new SliceableEntity(10, async (start, end) => {
    asked.push([start, end]);
    return Readable.from([DIGITS.subarray(start, end)]);
  });
}

function sparseFile(name, size, end = "") {
  const path = join(folder, name);
  writeFileSync(path, "");
  truncateSync(path, size - end.length);
  writeFileSync(path, end, { flag: "a" });
  return path;
}

test.each([
  ["GET", {}, 200, [[0, 10]]],
  ["HEAD", {}, 200, []],
  ["GET", { range: "bytes=2-4" }, 206, [[2, 5]]],
  ["GET", { range: "bytes=2-4", "if-range": '"v1"' }, 206, [[2, 5]]],
  ["GET", { range: "bytes=2-4", "if-range": '"v0"' }, 200, [[0, 10]]],
  [
    "GET",
    { range: "bytes=-1,0-0" },
    206,
    [
      [9, 10],
      [0, 1],
    ],
  ],
  ["GET", { range: "bytes=10-" }, 416, []],
  ["GET", { "if-none-match": '"v1"' }, 304, []],
])("%s with %j is %i, and asks only for the slices that it sends", async (method, headers, status, slices) => {
  const asked = [];
  const { call } = await serveContent(() => Response.ok(digits(asked)).tag("v1"));
  expect([(await call(method, "/x", { headers })).status, asked]).toEqual([status, slices]);
});

test("it is bytes with a length and no automatic tag, and may be empty", async () => {
  const { headers, text } = await (await serveContent(digits)).get("/x");
  expect([text, headers.etag]).toEqual(["0123456789", undefined]);
  expect(headers).toMatchObject({ "content-type": "application/octet-stream", "content-length": "10" });
  const { get } = await serveContent(() => new SliceableEntity(0, () => expect.unreachable()));
  expect(await get("/x")).toMatchObject({ status: 200, headers: { "content-length": "0" } });
});

test("an interceptor that leaves it unread keeps its ranges, and one that reads it gets all", async () => {
  const through = async (aroundWriteTo) =>
    (await serveContent(digits, { providers: [{ aroundWriteTo }] })).get("/x", { range: "bytes=2-4" });
  expect((await through((context) => context.proceed())).text).toBe("234");
  expect((await through(() => new Blob(["abcdef"]))).text).toBe("cde");
  const { bytes } = await through(async (context) => (await context.proceed()).pipe(createGzip()));
  expect(gunzipSync(bytes)).toEqual(DIGITS);
});

test.each([
  ["rejects", () => Promise.reject(new Error("The bucket is away")), /bucket is away/],
  ["includes its end", (start, end) => Readable.from([DIGITS.subarray(start, end + 1)]), /longer/],
  ["is empty", () => Readable.from([]), /shorter/],
  ["is no stream", () => DIGITS, /must be a stream/],
])("a slice that %s is a logged 500, for one range or several", async (_, slice, message) => {
  const { get, logs } = await serveContent(() => new SliceableEntity(10, slice));
  for (const range of ["bytes=0-1", "bytes=0-1,5-6"]) expect((await get("/x", { range })).status).toBe(500);
  expect(logs.map(({ err }) => err.message)).toEqual([expect.stringMatching(message), expect.stringMatching(message)]);
});

test.each([-1, 1.5, "10", Number.NaN])("the size %j is refused", (size) => {
  expect(() => new SliceableEntity(size, () => Readable.from([]))).toThrow(/whole number of bytes/);
});

test.each(["bytes=0-", "bytes=0-1,5-6"])("a stalled slice of %s is closed when the client leaves", async (range) => {
  const source = new Readable({ read() {} });
  const { port, logs } = await serveContent(() => new SliceableEntity(10, () => source));
  const wire = await openSocket(port);
  wire.request("GET /x", { range });
  await until(() => source.listenerCount("readable") > 0);
  wire.socket.destroy();
  await until(() => source.destroyed);
  await new Promise((resolve) => setImmediate(resolve));
  expect(logs).toEqual([]);
});

test.each([2 ** 32, 5 * 2 ** 30 + 7])("a file of %i bytes has its size, its date and its end", async (size) => {
  const file = await SliceableEntity.ofFile(sparseFile("large", size, "the end"));
  const { get, call } = await serveContent(() => Response.ok(file).lastModified(file.lastModified));
  const { headers } = await call("HEAD", "/x");
  expect(headers["content-length"]).toBe(String(size));
  expect(await get("/x", { range: "bytes=-7", "if-range": headers["last-modified"] })).toMatchObject({
    text: "the end",
    headers: { "content-range": `bytes ${size - 7}-${size - 1}/${size}` },
  });
});

test("a file that is written to while it is sent is cut", async () => {
  const path = sparseFile("changing", 2 ** 30);
  const { url } = await serveContent(() => SliceableEntity.ofFile(path));
  const response = await fetch(`${url}/x`);
  writeFileSync(path, "new", { flag: "r+" });
  await expect(response.arrayBuffer()).rejects.toThrow("terminated");
});

test("a file that has been replaced is not sent in the old one's place, and a folder is no file", async () => {
  const path = sparseFile("replaced", 3, "old");
  const file = await SliceableEntity.ofFile(path);
  renameSync(sparseFile("next", 3, "new"), path);
  expect((await (await serveContent(() => file)).get("/x")).status).toBe(500);
  await expect(SliceableEntity.ofFile(folder)).rejects.toThrow(/not a regular file/);
});
