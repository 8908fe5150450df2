import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { type IncomingMessage, request } from "node:http";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { EntityTags } from "guernsey";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { type StorageService, startStorage } from "../support/storage.js";
import { until } from "../support/wire.js";
import { type Database, onBothDatabases } from "./databases.js";
import { get, list, put, remove, together } from "./requests.js";

const PIECE = 256 * 1024;
const MIB = 2 ** 20;

onBothDatabases((createDatabase) => {
  let database: Database;
  let service: StorageService;
  beforeAll(async () => {
    database = await createDatabase();
    service = await startStorage(database.env);
  });
  afterAll(() => service?.stop("SIGKILL"));

  const at = (path: string) => `${service.url}/containers/${path}`;
  const count = async (rows: string) => Number((await database.query(`select count(*) as n from ${rows}`))[0]?.n);
  const loosePieces = () => count("pieces where upload not in (select upload from contents where upload is not null)");

  function start(method: string, url: string, headers = {}) {
    const sent = request(url, { method, headers, agent: false }).on("error", () => {});
    onTestFinished(() => void sent.destroy());
    return { sent, response: new Promise<IncomingMessage>((resolve) => sent.on("response", resolve)) };
  }

  /** An upload that has stored its first mebibyte, and waits. */
  async function stalledUpload(url: string, headers = {}) {
    const before = await loosePieces();
    const upload = start("PUT", url, headers);
    upload.sent.write(Buffer.alloc(MIB + 1, "u"));
    await until(async () => (await loosePieces()) === before + 4);
    return upload;
  }

  /** Moves every lease into the past, and starts a process, which tidies at once. */
  async function letLeasesRunOut() {
    let other: StorageService;
    // The service may renew its own before the other has started.
    do {
      await database.run("update uploads set expires_ms = 1 where expires_ms > 0");
      other = await database.serve();
    } while ((await count("uploads where expires_ms > 0")) > 0);
    await until(async () => (await count("uploads where expires_ms is not null")) === 0);
    await other.stop();
  }

  test.each([PIECE, PIECE + 1, MIB, MIB + 1, 2 * MIB + PIECE])(
    "%i bytes have the tag of version 1, whether sent with a length, in chunks or compressed",
    async (size) => {
      const bytes = randomBytes(size);
      const etag = String(EntityTags.builder().add("application/octet-stream").add(bytes).build());
      const chunked = start("PUT", at(`sizes/${size}/1`), { "transfer-encoding": "chunked" });
      chunked.sent.end(bytes);
      expect((await chunked.response).headers.etag).toBe(etag);
      expect((await put(at(`sizes/${size}/2`), bytes)).etag).toBe(etag);
      expect((await put(at(`sizes/${size}/3`), gzipSync(bytes), { "content-encoding": "gzip" })).etag).toBe(etag);
      for (const n of [1, 2, 3]) expect((await get(at(`sizes/${size}/${n}`))).bytes.equals(bytes)).toBe(true);
    },
  );

  test("a range reads only its pieces", async () => {
    const bytes = randomBytes(5 * PIECE);
    await put(at("ranges/item"), bytes);
    await database.run(
      "delete from pieces where number in (0, 4) and upload in (select upload from contents where container = 'ranges')",
    );
    for (const [first, last] of [
      [PIECE, 4 * PIECE - 1],
      [2 * PIECE - 1, 2 * PIECE],
      [PIECE + 5, PIECE + 104],
    ] as const) {
      const part = await get(at("ranges/item"), { range: `bytes=${first}-${last}` });
      expect([part.status, part.bytes.equals(bytes.subarray(first, last + 1))]).toEqual([206, true]);
    }
    expect((await get(at("ranges/item"))).status).toBe(500);
  });

  test("a search finds text across pieces and batches of them, and joins nothing else", async () => {
    const text = "日本語";
    const holding = (offset: number, size = offset + 9) => Buffer.alloc(size).fill(text, offset, offset + 9);
    for (let cut = 0; cut <= 9; cut++) await put(at(`search/${cut}`), holding(PIECE - cut, PIECE + 9));
    await put(at("search/batch"), holding(32 * PIECE - 4));
    await put(at("search/half-a"), holding(2 * PIECE - 3).subarray(0, 2 * PIECE));
    await put(at("search/half-b"), holding(0, 2 * PIECE).subarray(3));
    for (const search of [text, "本語"]) {
      const { names } = await list(at(`search?search=${encodeURIComponent(search)}`));
      expect(names).toEqual([..."0123456789", "batch", ...(search === text ? [] : ["half-b"])]);
    }
    expect((await list(at("search?search=x"))).names).toEqual([]);
  });

  test.each([
    ["storage/containers/early/item", { "content-length": 5 * 2 ** 30 }, "continue"],
    ["storage/containers/early/item", { "content-length": 5 * 2 ** 30 + 1 }, 413],
    ["storage/containers/early/item", { "content-length": 10, "if-match": '"stale"' }, 412],
    ["elsewhere", { "content-length": 2 ** 30, "content-type": "application/json" }, 404],
  ])("before it sends a byte, a PUT to /%s with %j is told %s", async (path, headers, answer) => {
    const { sent, response } = start("PUT", new URL(`/${path}`, service.url).href, {
      ...headers,
      expect: "100-continue",
    });
    const invited = new Promise((resolve) => sent.on("continue", () => resolve("continue")));
    expect(await Promise.race([invited, response.then(({ statusCode }) => statusCode)])).toBe(answer);
  });

  test("a slow upload is unseen and keeps no writer waiting, and its condition is decided at its end", async () => {
    const { etag } = await put(at("slow/item"), "first");
    const { sent, response } = await stalledUpload(at("slow/item"), { "if-match": etag });
    expect((await get(at("slow/item"))).text).toBe("first");
    expect((await put(at("slow/item"), "second", { "if-match": etag })).status).toBe(204);
    sent.end();
    expect((await response).statusCode).toBe(412);
    expect((await get(at("slow/item"))).text).toBe("second");
    await until(async () => (await loosePieces()) === 0);
  });

  test("more slow uploads than there are connections hold none, and leave nothing when they are abandoned", async () => {
    const uploads = [];
    for (let n = 0; n < 11; n++) uploads.push(await stalledUpload(at("abandoned/item")));
    expect((await put(at("abandoned/other"), "text")).status).toBe(201);
    expect((await remove(at("abandoned"))).status).toBe(204);
    for (const { sent } of uploads) sent.destroy();
    await until(async () => (await count("uploads where expires_ms is not null")) === 0);
    expect([await loosePieces(), (await get(at("abandoned"))).status]).toEqual([0, 404]);
  });

  test("after kill -9 an upload is absent, and goes with its lease; one that has lost its lease fails", async () => {
    await put(at("killed/item"), "before");
    const doomed = await database.serve();
    await stalledUpload(`${doomed.url}/containers/killed/item`);
    const late = await stalledUpload(at("killed/item"));
    await doomed.stop("SIGKILL");
    await letLeasesRunOut();
    late.sent.end();
    expect((await late.response).statusCode).toBe(500);
    expect([await loosePieces(), (await get(at("killed/item"))).text]).toEqual([0, "before"]);
  });

  test("an item that is replaced at once keeps its pieces for the downloads that have begun", async () => {
    const before = await count("uploads where expires_ms > 0");
    await together(12, () => put(at("brief/item"), Buffer.alloc(PIECE + 1)));
    expect(await count("uploads where expires_ms > 0")).toBe(before + 11);
    await letLeasesRunOut();
  });

  test("the next start clears away the pieces of an item that a process of version 1 has deleted", async () => {
    const bytes = randomBytes(MIB);
    for (const name of ["deleted", "kept"]) await put(at(`old/${name}`), bytes);
    if (database.kind === "sqlite") await database.run("pragma foreign_keys = on");
    await database.run("delete from items where container = 'old' and name = 'deleted'");
    expect(await loosePieces()).toBe(4);
    await (await database.serve()).stop();
    await letLeasesRunOut();
    expect(await loosePieces()).toBe(0);
    expect((await get(at("old/kept"))).bytes.equals(bytes)).toBe(true);
  });

  test("a stalled upload's lease is renewed, so that another process leaves it alone", async () => {
    const { sent, response } = await stalledUpload(at("alive/item"));
    const { id, expires_ms } =
      (await database.query("select * from uploads order by coalesce(expires_ms, 0) desc"))[0] ?? {};
    const renewed = () => count(`uploads where id = '${id}' and expires_ms > ${expires_ms}`);
    await Promise.all([database.serve(), expect.poll(renewed, { timeout: 25_000, interval: 200 }).toBe(1)]);
    sent.end();
    expect((await response).statusCode).toBe(201);
    expect((await get(at("alive/item"))).text).toBe("u".repeat(MIB + 1));
  });

  test("stalled downloads hold nothing; overtaken, they are whole while the old pieces last, and then cut", async () => {
    const bytes = randomBytes(16 * MIB);
    await put(at("overtaken/item"), bytes);
    const [early, late] = await together(11, () => {
      const { sent, response } = start("GET", at("overtaken/item"));
      sent.end();
      return response;
    });
    expect((await put(at("overtaken/item"), randomBytes(MIB))).status).toBe(204);
    expect((await buffer(early)).equals(bytes)).toBe(true);

    expect((await remove(at("overtaken"))).status).toBe(204);
    await letLeasesRunOut();
    expect(await loosePieces()).toBe(0);
    const chunks: Buffer[] = [];
    await once(
      late.on("data", (chunk) => chunks.push(chunk)),
      "error",
    );
    const received = Buffer.concat(chunks);
    expect(received.length).toBeLessThan(bytes.length);
    expect(received.equals(bytes.subarray(0, received.length))).toBe(true);
  });
});
