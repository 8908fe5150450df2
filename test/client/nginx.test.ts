import { mkdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createClient, PreconditionFailedError } from "guernsey/client";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { type Nginx, nginxPath, startNginx } from "../support/nginx.js";
import { serve, versioned } from "./servers.js";

describe.skipIf(!nginxPath)("against nginx", () => {
  let nginx: Nginx;
  const client = () => createClient(nginx.url);

  function publish(name: string, value: unknown, modified = "2024-01-01T00:00:00Z") {
    const path = join(nginx.folder, "files", name);
    writeFileSync(path, JSON.stringify(value));
    utimesSync(path, new Date(modified), new Date(modified));
  }

  beforeAll(async () => {
    nginx = await startNginx(`server {
      listen {{listen}};
      root files;
      default_type application/json;
      location /dated { etag off; }
      location /gzipped { gzip on; gzip_types *; gzip_min_length 1; }
      location = /page1 { add_header Link '<page2>; rel="next"'; }
    }`);
    mkdirSync(join(nginx.folder, "files"));
  });
  afterAll(() => nginx.stop());

  test.each([
    ["é #1?%.json", /^"/],
    ["gzipped", /^W\//],
    ["dated", /^undefined$/],
  ])("%s is revalidated until it changes", async (name, tag) => {
    publish(name, { version: 1 });
    const file = client().path("{name}", { name });
    const first = await file.get();
    expect(first).toMatchObject({ value: { version: 1 }, lastModified: new Date("2024-01-01T00:00:00Z") });
    expect(String(first.etag)).toMatch(tag);
    const second = await file.get({ onlyIfChanged: first });
    expect(second.notModified).toBe(true);
    publish(name, { version: 2 }, "2024-01-02T00:00:00Z");
    expect((await file.get({ onlyIfChanged: second })).value).toEqual({ version: 2 });
  });

  test.each(["tagged", "dated"])("onlyIfUnchanged on %s holds until it changes", async (name) => {
    publish(name, 1);
    const file = client().path(name);
    const first = await file.head();
    expect((await file.get({ onlyIfUnchanged: first })).value).toBe(1);
    publish(name, 2, "2024-01-02T00:00:00Z");
    await expect(file.get({ onlyIfUnchanged: first })).rejects.toThrow(PreconditionFailedError);
  });

  test("its error page is an HttpError, and a file without a tag cannot be updated", async () => {
    const expected = { status: 404, problem: undefined, body: expect.stringContaining("<html>") };
    await expect(client().path("missing").get()).rejects.toMatchObject(expected);
    publish("dated", 1);
    await expect(client().path("dated").update(Number)).rejects.toThrow(/no strong ETag/);
  });

  test("its Link header is followed", async () => {
    publish("page1", [1]);
    publish("page2", [2]);
    const items = [];
    for await (const item of client().path("page1").paginate()) items.push(item);
    expect(items).toEqual([1, 2]);
  });

  test("update gets a strong tag through a proxy that compresses, where a plain read gets a weak one", async () => {
    const document = versioned("0");
    const origin = await serve(document.handle);
    const proxy = await startNginx(`server {
      listen {{listen}};
      gzip on; gzip_types *; gzip_min_length 1;
      location / { proxy_pass ${origin.url}; }
    }`);
    onTestFinished(() => proxy.stop());
    const counter = createClient(proxy.url);
    await expect(counter.put(5, { onlyIfUnchanged: await counter.get() })).rejects.toThrow(/compressing proxy/);
    await counter.update<number>((count) => count + 1);
    expect(document.body).toBe("1");
  });

  test("a broken configuration is reported with nginx's own words", async () => {
    await expect(startNginx("server { listen {{listen}}; nonsense; }")).rejects.toThrow(/unknown directive/);
  });
});
