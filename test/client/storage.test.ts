import { createClient, PreconditionFailedError, type Target } from "guernsey/client";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { chromiumPath, startChromium } from "../support/chromium.js";
import { nginxPath, startNginx } from "../support/nginx.js";
import { type StorageService, startStorage } from "../support/storage.js";
import { bundleClient } from "./bundle.js";
import { failure } from "./servers.js";

let storage: StorageService;
let containers: Target;

beforeAll(async () => {
  storage = await startStorage();
  containers = createClient(storage.url).path("containers");
});
afterAll(() => storage.stop());

test("an item is created once, revalidated, changed and deleted, each on its condition", async () => {
  const item = containers.path("life/{name}", { name: "é/50% ?#;" });
  await expect(item.put("early", { onlyIfPresent: true })).rejects.toThrow(PreconditionFailedError);
  const created = await item.put("one", { onlyIfMissing: true });
  expect(created.status).toBe(201);
  expect((await createClient(created.location as string).get()).value).toBe("one");
  await expect(item.put("again", { onlyIfMissing: true })).rejects.toThrow(PreconditionFailedError);
  expect((await item.get({ onlyIfChanged: created })).notModified).toBe(true);

  const changed = await item.put({ two: 2 }, { onlyIfUnchanged: created });
  const stale = await failure(item.delete({ onlyIfUnchanged: created }));
  expect(stale).toMatchObject({ status: 412, method: "DELETE", url: item.url, problem: { status: 412 } });
  expect(await item.get({ onlyIfChanged: created })).toMatchObject({
    value: { two: 2 },
    lastModified: expect.any(Date),
  });

  await item.delete({ onlyIfUnchanged: changed });
  await expect(item.get()).rejects.toMatchObject({ status: 404, problem: { status: 404 } });
});

test("a stream of bytes goes up and comes down whole", async () => {
  const bytes = Buffer.alloc(3_000_000, "\0\xff\x80abcd", "latin1");
  const item = containers.path("streams/blob");
  await item.put(new Blob([bytes]).stream(), { type: "image/png" });
  const { value, headers } = await item.get({ as: "stream" });
  expect(headers.get("content-type")).toBe("image/png");
  expect(bytes.equals(new Uint8Array(await new Response(value).arrayBuffer()))).toBe(true);
});

test("a listing is paged with no settings but its limit", async () => {
  const names = ["a", "b & c", "d", "e", "f"];
  for (const name of names) await containers.path("paged/{name}", { name }).put(name);
  const listing = containers.path("paged").query({ limit: 2 });
  const listed = [];
  for await (const { name } of listing.paginate<{ name: string }>()) listed.push(name);
  expect(listed).toEqual(names);
  const sizes = [];
  for await (const { value } of listing.paginate<unknown, { items: [] }>().pages()) sizes.push(value.items.length);
  expect(sizes).toEqual([2, 2, 1]);
});

test("20 clients that each update one counter 50 times leave it at 1,000", { timeout: 180_000 }, async () => {
  const counter = () => createClient(storage.url).path("containers/race/counter");
  await counter().put(0);
  let attempts = 0;
  const increment = (count: number) => {
    attempts++;
    return count + 1;
  };
  await Promise.all(
    Array.from({ length: 20 }, counter).map(async (client) => {
      for (let round = 0; round < 50; round++) await client.update(increment);
    }),
  );
  expect((await counter().get()).value).toBe(1000);
  expect(attempts, "the clients did collide").toBeGreaterThan(1000);
});

test.skipIf(!chromiumPath || !nginxPath)("Chromium and Node update one counter together", async () => {
  const site = await startNginx(`server {
    listen {{listen}};
    location = / { default_type text/html; return 200 "<!doctype html>"; }
    location /storage { proxy_pass ${new URL(storage.url).origin}; }
  }`);
  onTestFinished(() => site.stop());
  const browser = await startChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(site.url);

  const counter = containers.path("shared/counter");
  await counter.put(0);
  const module = `data:text/javascript;base64,${Buffer.from(await bundleClient()).toString("base64")}`;
  await Promise.all([
    page.evaluate(`import("${module}").then(async ({ createClient }) => {
      const counter = createClient("/storage/containers/shared/counter");
      for (let round = 0; round < 10; round++) await counter.update((count) => count + 1);
    })`),
    ...Array.from({ length: 10 }, () => counter.update<number>((count) => count + 1)),
  ]);
  expect((await counter.get()).value).toBe(20);
});
