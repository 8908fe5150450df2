import { expect, test } from "vitest";
import { onBothDatabases, onBothServices } from "./databases.js";
import { get, put, remove, send } from "./requests.js";

const LONG_AGO = "Sat, 01 Jan 2000 00:00:00 GMT";

onBothServices((at) => {
  test.each(["GET", "HEAD"])("%s is 304 for the current tag or date, and 200 for older ones", async (method) => {
    const url = at("read/item");
    const old = await put(url, "old");
    await put(url, "new");
    const { etag, headers } = await get(url);
    expect(await send(method, url, { "if-none-match": etag })).toMatchObject({
      status: 304,
      etag,
      headers: { "cache-control": "no-cache" },
    });
    expect((await send(method, url, { "if-modified-since": `${headers["last-modified"]}` })).status).toBe(304);
    expect((await send(method, url, { "if-none-match": old.etag })).status).toBe(200);
    expect((await send(method, url, { "if-modified-since": LONG_AGO })).status).toBe(200);
    expect((await send(method, url, { "if-match": old.etag })).status).toBe(412);
  });

  test.each(["PUT", "DELETE"])("%s changes nothing unless its condition holds", async (method) => {
    const url = at(`write/${method}`);
    const old = await put(url, "old");
    const { etag } = await put(url, "new");
    const attempt = async (headers: Record<string, string>) => (await send(method, url, headers, "mine")).status;
    expect(await attempt({ "if-match": old.etag })).toBe(412);
    expect(await attempt({ "if-match": `W/${etag}` })).toBe(412);
    expect(await attempt({ "if-none-match": "*" })).toBe(412);
    expect(await attempt({ "if-unmodified-since": LONG_AGO })).toBe(412);
    expect(await attempt({ "if-match": etag.slice(1, -1) })).toBe(400);
    expect(await get(url)).toMatchObject({ text: "new", etag });
    expect(await attempt({ "if-match": etag })).toBe(204);
  });

  test("a refused PUT does not create the container", async () => {
    expect((await put(at("unborn/item"), "text", { "if-match": "*" })).status).toBe(412);
    expect((await get(at("unborn"))).status).toBe(404);
  });

  test("a missing item is 404 whatever the condition", async () => {
    expect((await remove(at("read/missing"), { "if-match": '"a"' })).status).toBe(404);
    expect((await get(at("read/missing"), { "if-none-match": "*" })).status).toBe(404);
  });
});

onBothDatabases((createDatabase) => {
  async function itemWrittenAt(date: string) {
    const database = await createDatabase();
    const url = `${(await database.serve()).url}/containers/dates/item`;
    await put(url, "first");
    await database.run(`update items set modified_ms = ${Date.parse(date) + 999}`);
    return { url, database };
  }

  test("If-Unmodified-Since catches a change in a later second", async () => {
    const { url } = await itemWrittenAt(LONG_AGO);
    expect((await get(url)).headers["last-modified"]).toBe(LONG_AGO);
    expect((await put(url, "second", { "if-unmodified-since": LONG_AGO })).status).toBe(204);
    expect((await put(url, "third", { "if-unmodified-since": LONG_AGO })).status).toBe(412);
  });

  test("a writer whose clock is behind does not set an item's date back", async () => {
    const ahead = new Date(Date.now() + 3_600_000).toUTCString();
    const { url, database } = await itemWrittenAt(ahead);
    await put(url, "second");
    const [item] = await database.query("select modified_ms from items");
    expect(Number(item?.modified_ms)).toBeGreaterThan(Date.parse(ahead));
  });
});
