import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { type StorageService, startStorage } from "../support/storage.js";
import { type Database, onBothDatabases } from "./databases.js";
import { get, list, put, remove, tally, together } from "./requests.js";

onBothDatabases((createDatabase) => {
  let database: Database;
  let services: StorageService[] = [];
  beforeAll(async () => {
    database = await createDatabase();
    services = await together(2, () => startStorage(database.env));
  });
  afterAll(() => Promise.all(services.map((service) => service.stop("SIGKILL"))));
  afterEach(async () => {
    for (const { uri } of (await list(`${services[0]?.url}/containers`)).entries) await remove(uri);
  });

  /** Even clients go to one process, odd ones to the other. */
  const at = (client: number, path: string) => `${services[client % 2]?.url}/containers/${path}`;

  test("20 clients that each add 1 to a counter 50 times leave it at 1,000", async () => {
    await put(at(0, "c/counter"), "0");
    let conflicts = 0;
    await together(20, async (client) => {
      for (let added = 0, losses = 0; added < 50; ) {
        const { text, etag } = await get(at(client, "c/counter"));
        const { status } = await put(at(client, "c/counter"), String(Number(text) + 1), { "if-match": etag });
        expect([204, 412]).toContain(status);
        if (status === 204) [added, losses] = [added + 1, 0];
        else {
          conflicts++;
          await sleep(Math.random() * Math.min(1000 * 2 ** losses++, 6000));
        }
      }
    });
    expect((await get(at(1, "c/counter"))).text).toBe("1000");
    expect(conflicts).toBeGreaterThan(0);
  }, 240_000);

  test("of 50 writers that race, exactly one wins", async () => {
    const race = (path: string, headers = {}) => together(50, (n) => put(at(n, path), `${path} ${n}`, headers));

    const creations = await race("a/item", { "if-none-match": "*" });
    expect(tally(creations)).toEqual({ 201: 1, 412: 49 });
    expect((await get(at(0, "a/item"))).text).toBe(`a/item ${creations.findIndex(({ status }) => status === 201)}`);
    const { etag } = await put(at(0, "a/item"), "contested");
    expect(tally(await race("a/item", { "if-match": etag }))).toEqual({ 204: 1, 412: 49 });
    expect(tally(await together(50, (n) => remove(at(n, "a/item"))))).toEqual({ 204: 1, 404: 49 });

    expect(tally(await race("b/item"))).toEqual({ 201: 1, 204: 49 });
    expect(tally(await race("c"))).toEqual({ 201: 1, 204: 49 });
    expect(tally(await race("d", { "if-none-match": "*" }))).toEqual({ 201: 1, 412: 49 });
    expect(tally(await together(50, (n) => put(at(n, `e/${n}`))))).toEqual({ 201: 50 });
  });

  test("deleting a container while items are put leaves no orphan and gives no error", async () => {
    const statuses = new Set<number>();
    await together(12, async (client) => {
      for (let round = 0; round < 40; round++) {
        const url = at(client, client < 2 ? "busy" : `busy/${(client + round) % 20}`);
        statuses.add((await (client < 2 ? remove(url) : put(url, "text"))).status);
      }
    });
    expect([201, 204, 404]).toEqual(expect.arrayContaining([...statuses]));
    expect(await database.query("select name from items where container not in (select name from containers)")).toEqual(
      [],
    );
    expect(await database.query("select name from contents order by name")).toEqual(
      await database.query("select name from items order by name"),
    );
    await remove(at(0, "busy"));
    expect(await database.query("select name from items union select name from contents")).toEqual([]);
  });

  test("a reader always gets the tag of the bytes that it gets", async () => {
    const written = new Map([[(await put(at(0, "c/item"), "start")).etag, "start"]]);
    const read: { etag: string; text: string }[] = [];
    await together(8, async (client) => {
      for (let round = 0; round < 60; round++) {
        const text = `${client} ${round}`;
        if (client < 4) written.set((await put(at(client, "c/item"), text)).etag, text);
        else read.push(await get(at(client, "c/item")));
      }
    });
    expect(read.map(({ text }) => text)).toEqual(read.map(({ etag }) => written.get(etag)));
    expect(new Set(read.map(({ text }) => text)).size).toBeGreaterThan(1);
  });
});
