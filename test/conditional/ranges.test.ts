import { randomBytes } from "node:crypto";
import { mkdtempSync, openAsBlob, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { gunzipSync } from "node:zlib";
import compress from "@fastify/compress";
import Fastify from "fastify";
import { AutoETag, Cache, GET, guernsey, Path, POST, Response, SliceableEntity, Validators } from "guernsey";
import { afterAll, describe, expect, test } from "vitest";
import { listen, serve } from "../support/server.js";
import { AT, BEFORE, MODIFIED } from "./support.js";

const BYTES = Buffer.from(randomBytes(100_000).toString("hex"));
const SIZE = BYTES.length;
const folder = mkdtempSync(join(tmpdir(), "guernsey-ranges-"));
writeFileSync(join(folder, "file"), BYTES);
afterAll(() => rmSync(folder, { recursive: true }));

function download(content, describe = (builder) => builder) {
  @Path("/")
  class Download {
    @Validators current() {
      return { etag: "v1", lastModified: MODIFIED };
    }
    @GET @Cache({ maxAge: 60 }) async read() {
      return describe(Response.ok(await content(), "text/csv"));
    }
    @POST echo() {
      return content();
    }
  }
  return [Download];
}

function partsOf({ headers, text }) {
  const [, boundary] = /^multipart\/byteranges; boundary=(.+)$/.exec(headers["content-type"]);
  const [preamble, ...parts] = `\r\n${text}`.split(`\r\n--${boundary}`);
  expect([preamble, parts.pop()]).toEqual(["", "--\r\n"]);
  return parts.map((part) => part.slice(2).split("\r\n\r\n"));
}

const part = (start, end) => [
  `Content-Type: text/csv\r\nContent-Range: bytes ${start}-${end}/${SIZE}`,
  String(BYTES.subarray(start, end + 1)),
];

describe.each([
  ["bytes", () => BYTES],
  ["an ArrayBuffer", () => new Uint8Array(BYTES).buffer],
  ["a Blob", () => new Blob([BYTES.subarray(0, 7), BYTES.subarray(7)])],
  ["a File", () => new File([BYTES], "data.csv")],
  ["a file on disk", () => openAsBlob(join(folder, "file"))],
  ["a SliceableEntity", () => SliceableEntity.ofFile(join(folder, "file"))],
])("%s", (_, content) => {
  test.each([
    ["0-0", 0, 0],
    ["5-150000", 5, 150_000],
    ["70000-", 70_000, SIZE - 1],
    ["-10", SIZE - 10, SIZE - 1],
    ["-999999", 0, SIZE - 1],
    ["10-99999999999999999999", 10, SIZE - 1],
    ["0-9, 5-19, 20-29, 999999-", 0, 29],
  ])("bytes=%s is a 206", async (range, start, end) => {
    const { get } = await serve(download(content));
    const { status, headers, bytes } = await get("/", { range: `bytes=${range}` });
    expect(status).toBe(206);
    expect(bytes.equals(BYTES.subarray(start, end + 1))).toBe(true);
    expect(headers).toMatchObject({
      "content-range": `bytes ${start}-${end}/${SIZE}`,
      "content-length": String(end - start + 1),
      "content-type": "text/csv",
      "cache-control": "max-age=60",
      etag: '"v1"',
    });
  });

  test("several ranges come as multipart, in the order asked", async () => {
    const { get } = await serve(download(content));
    const response = await get("/", { range: "bytes=100000-180000,0-3,-2" });
    expect([response.status, response.headers["content-range"]]).toEqual([206, undefined]);
    expect(response.headers["content-length"]).toBe(String(response.bytes.length));
    expect(partsOf(response)).toEqual([part(100_000, 180_000), part(0, 3), part(SIZE - 2, SIZE - 1)]);
  });

  test("a range beyond the end is a 416 that gives the size", async () => {
    const { get } = await serve(download(content));
    const { json, headers } = await get("/", { range: `bytes=${SIZE}-` });
    expect(json).toMatchObject({ status: 416, code: "range-not-satisfiable" });
    expect([headers["content-range"], headers["cache-control"]]).toEqual([`bytes */${SIZE}`, undefined]);
  });

  test("HEAD offers ranges and ignores one", async () => {
    const { call } = await serve(download(content));
    expect(await call("HEAD", "/", { headers: { range: "bytes=0-0" } })).toMatchObject({
      status: 200,
      headers: { "accept-ranges": "bytes", "content-length": String(SIZE) },
    });
  });
});

test.each([
  [{ "if-range": '"v1"' }, 206],
  [{ "if-range": AT }, 206],
  [{ "if-range": 'W/"v1"' }, 200],
  [{ "if-range": '"v0"' }, 200],
  [{ "if-range": BEFORE }, 200],
  [{ "if-range": "Fri, 01 Mar 2024 12:00:01 GMT" }, 200],
  [{ "if-range": '"v0"', range: "bytes=999999-" }, 200],
  [{ "if-none-match": '"v1"' }, 304],
  [{ "if-match": '"v0"' }, 412],
  [{ range: "lines=0-1" }, 200],
  [{ range: "bytes=5-1" }, 200],
])("a range with %j is %i", async (headers, status) => {
  const { get } = await serve(download(() => BYTES));
  expect((await get("/", { range: "bytes=0-1", ...headers })).status).toBe(status);
});

test("text, streams, writes, errors and a method that says none get no ranges", async () => {
  const headers = { range: "bytes=0-1" };
  const cases = [
    ["GET", download(() => String(BYTES))],
    ["GET", download(() => Readable.from([BYTES]))],
    ["POST", download(() => BYTES)],
    [
      "GET",
      download(
        () => BYTES,
        (builder) => builder.status(404),
      ),
    ],
    [
      "GET",
      download(
        () => BYTES,
        (builder) => builder.header("Accept-Ranges", "none"),
      ),
    ],
  ];
  for (const [method, resources] of cases) {
    const response = await (await serve(resources)).call(method, "/", { headers });
    expect(response.bytes.length).toBe(SIZE);
    expect(response.headers["accept-ranges"]).not.toBe("bytes");
  }
});

test.each([
  [undefined, 100],
  [2, 2],
])("with limits.ranges %s, more than %i ranges are refused by name", async (ranges, most) => {
  const { get } = await serve(
    download(() => openAsBlob(join(folder, "file"))),
    { limits: { ranges } },
  );
  const asking = (count) =>
    get("/", { range: `bytes=${Array.from({ length: count }, (_, n) => `${n * 2}-${n * 2}`)}` });
  expect(partsOf(await asking(most))).toHaveLength(most);
  expect((await asking(most + 1)).json).toMatchObject({
    status: 416,
    detail: expect.stringContaining("limits.ranges"),
  });
});

test("a part does not keep the length and the digest of the whole", async () => {
  const described = (builder) => builder.header("Content-Length", SIZE).header("Content-Digest", "sha-256=:x:");
  const { get } = await serve(download(() => BYTES, described));
  const { headers } = await get("/", { range: "bytes=0-1" });
  expect([headers["content-length"], headers["content-digest"]]).toEqual(["2", undefined]);
});

test("encoded bytes give one range, but go whole for several", async () => {
  const { get } = await serve(
    download(
      () => BYTES,
      (builder) => builder.encoding("br"),
    ),
  );
  expect((await get("/", { range: "bytes=0-1" })).status).toBe(206);
  expect((await get("/", { range: "bytes=0-1,5-6" })).status).toBe(200);
});

test("the end of a 3 GiB file is served without holding the file in memory", async () => {
  const path = join(folder, "sparse");
  writeFileSync(path, "");
  truncateSync(path, 3 * 2 ** 30);
  writeFileSync(path, "the end", { flag: "a" });
  const { get } = await serve(download(() => openAsBlob(path)));
  expect((await get("/", { range: "bytes=-7" })).text).toBe("the end");
  expect(process.resourceUsage().maxRSS).toBeLessThan(2 ** 20);
});

test("under @AutoETag a part has the tag of the whole", async () => {
  @Path("/")
  class Automatic {
    @GET @AutoETag read() {
      return BYTES;
    }
  }
  const { get } = await serve([Automatic]);
  const { etag } = (await get("/")).headers;
  expect(await get("/", { range: "bytes=0-1", "if-range": etag })).toMatchObject({ status: 206, headers: { etag } });
});

test.each([
  ["bytes", () => BYTES],
  ["a file", () => openAsBlob(join(folder, "file"))],
])("behind @fastify/compress, the whole of %s is compressed and its parts are not", async (_, content) => {
  const app = Fastify();
  await app.register(compress);
  await app.register(guernsey, { resources: download(content) });
  const { get } = await listen(app);
  const gzip = { "accept-encoding": "gzip" };
  expect(gunzipSync((await get("/", gzip)).bytes).equals(BYTES)).toBe(true);
  const one = await get("/", { ...gzip, range: "bytes=10-50000" });
  expect([one.status, one.headers["content-encoding"], one.text]).toEqual([206, undefined, part(10, 50_000)[1]]);
  expect(partsOf(await get("/", { ...gzip, range: "bytes=0-4999,9000-" }))).toEqual([
    part(0, 4999),
    part(9000, SIZE - 1),
  ]);
  expect((await get("/", { ...gzip, "if-none-match": '"v1"' })).status).toBe(304);
});
