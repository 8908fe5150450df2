import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { freePort } from "../support/programs.js";
import { onBothDatabases, serve, useSqlite } from "./databases.js";
import { get, put } from "./requests.js";

const createFolder = useSqlite();

test("it listens on PORT, and prints its address and a line to try", async () => {
  const port = await freePort();
  const service = await serve({ PORT: String(port) }, { asBuilt: true });
  const item = `http://127.0.0.1:${port}/storage/containers/quotes/1`;
  await expect.poll(() => service.output).toContain(`curl -i -X PUT -d 'some text' ${item}`);
  expect((await put(item, "some text")).status).toBe(201);
});

test("a bad or busy port stops it with the reason", async () => {
  await expect(serve({ PORT: "http" })).rejects.toThrow(/code 1.*PORT must be a number/s);
  await expect(serve({ PORT: new URL((await serve()).url).port })).rejects.toThrow(/code 1.*address already in use/s);
});

test("MAX_ITEM_BYTES is the limit, and must be a number", async () => {
  const item = `${(await serve({ MAX_ITEM_BYTES: "3" })).url}/containers/c/item`;
  expect([(await put(item, "abc")).status, (await put(item, "abcd")).status]).toEqual([201, 413]);
  await expect(serve({ MAX_ITEM_BYTES: "5GiB" })).rejects.toThrow(/code 1.*MAX_ITEM_BYTES must be a number/s);
});

test("it creates STORAGE_DIR", async () => {
  const folder = join(`${(await createFolder()).env.STORAGE_DIR}`, "new folder", "dätä?#");
  await serve({ STORAGE_DIR: folder });
  expect(existsSync(join(folder, "storage.db"))).toBe(true);
});

test("a file that is no database stops it with the reason", async () => {
  const { env } = await createFolder();
  writeFileSync(join(`${env.STORAGE_DIR}`, "storage.db"), "Something else altogether. ".repeat(100));
  await expect(serve(env)).rejects.toThrow(/code 1.*not a database/s);
});

onBothDatabases((createDatabase) => {
  test.each(["SIGINT", "SIGTERM"] as const)("%s lets an upload finish, and a restart finds it", async (signal) => {
    const database = await createDatabase();
    // Only as a module does it exit with 13 if its closing never ends.
    const service = await serve(database.env, { asBuilt: true });
    const upload = request(`${service.url}/containers/c/item`, { method: "PUT", headers: { expect: "100-continue" } });
    upload.flushHeaders();
    await once(upload, "continue");
    upload.write("before, ");

    const exited = service.stop(signal);
    await expect.poll(() => get(service.url).catch(() => "refused"), { timeout: 10_000 }).toBe("refused");
    const [response] = await once(upload.end("after"), "response");
    expect(response.resume().statusCode).toBe(201);
    expect(await exited).toBe(0);

    const again = await get(`${(await database.serve()).url}/containers/c/item`);
    expect(again).toMatchObject({ text: "before, after", etag: response.headers.etag });
  });
});
