import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { chromiumPath, startChromium } from "../support/chromium.js";
import { nginxPath, startNginx } from "../support/nginx.js";
import { bundleClient } from "./bundle.js";
import {
  type Handler,
  idempotent,
  json,
  keysOf,
  losingFirstAnswer,
  redirect,
  type Seen,
  serve,
  versioned,
} from "./servers.js";

/** The page's globals. */
declare const guernsey: typeof import("guernsey/client");
declare const isSecureContext: boolean;

describe.skipIf(!chromiumPath)("in Chromium", () => {
  let browser: Browser;
  let bundle: string;

  beforeAll(async () => {
    [browser, bundle] = await Promise.all([startChromium(), bundleClient()]);
  });
  afterAll(() => browser.close());

  /** A server whose home page loads the client. */
  function serveSite(handler?: Handler) {
    return serve((request, response) => {
      if (request.url === "/client.js") return { headers: { "content-type": "text/javascript" }, body: bundle };
      if (request.url !== "/") return handler?.(request, response);
      const body = `<link rel="icon" href="data:,">
        <script type="module">import * as client from "/client.js"; window.guernsey = client;</script>`;
      return { headers: { "content-type": "text/html" }, body };
    });
  }

  async function open(url: string) {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    await page.goto(url);
    return page;
  }

  function serveCrossOrigin(handler: Handler, exposed = "") {
    return serve((request, response) => {
      for (const name of ["origin", "methods", "headers"]) response.setHeader(`access-control-allow-${name}`, "*");
      response.setHeader("access-control-expose-headers", exposed);
      return request.method === "OPTIONS" ? { status: 204 } : handler(request, response);
    });
  }

  test("a 304 and a 412 reach the caller, from a URL relative to the page", async () => {
    const page = await open((await serveSite(versioned("0").handle)).url);
    const outcome = await page.evaluate(async () => {
      const counter = guernsey.createClient("/api").path("counter");
      const read = await counter.get();
      const { notModified } = await counter.get({ onlyIfChanged: read });
      const { status } = await counter.put(1, { onlyIfUnchanged: read });
      const error = await counter.put(2, { onlyIfUnchanged: read }).catch((thrown) => thrown);
      return [read.value, notModified, status, error instanceof guernsey.PreconditionFailedError];
    });
    expect(outcome).toEqual([0, true, 204, true]);
  });

  test("update reads past the browser's cache, even if the client asks for it", async () => {
    const document = versioned("0", { "cache-control": "max-age=3600" });
    const page = await open((await serveSite(document.handle)).url);
    const read = () => page.evaluate(async () => (await guernsey.createClient("/n", { cache: "default" }).get()).value);
    await read();
    Object.assign(document, { body: "10", version: 2 });
    expect(await read()).toBe(0);
    await page.evaluate(() =>
      guernsey.createClient("/n", { cache: "default" }).update<number>((count) => count + 1, { retries: 0 }),
    );
    expect(document.body).toBe("11");
  });

  test("a plain read revalidates the cached copy, so it sees a conditional write", async () => {
    const site = await serveSite(versioned("0", { "cache-control": "max-age=3600" }).handle);
    const page = await open(site.url);
    const values = await page.evaluate(async () => {
      const counter = guernsey.createClient("/counter");
      await counter.get();
      const cached = await counter.get();
      await counter.put(1, { onlyIfUnchanged: cached });
      return [cached.value, (await counter.get()).value];
    });
    expect(values).toEqual([0, 1]);
    const reads = site.seen.filter(({ method, url }) => method === "GET" && url === "/counter");
    expect(reads.map(({ headers }) => headers["if-none-match"])).toEqual([undefined, '"1"', '"1"']);
  });

  test("racing updates all count", async () => {
    const document = versioned("0");
    const page = await open((await serveSite(document.handle)).url);
    await page.evaluate(async () => {
      const counter = guernsey.createClient("/counter");
      await Promise.all(Array.from({ length: 10 }, () => counter.update<number>((count) => count + 1)));
    });
    expect(document.body).toBe("10");
  });

  test("a change that records its id counts once, though the browser resends a write whose answer was lost", async () => {
    const document = versioned("[]");
    const site = await serveSite((request, response) => {
      const reply = document.handle(request);
      if (reply.status !== 204 || document.version > 2) return reply;
      response.destroy();
      return undefined;
    });
    const page = await open(site.url);
    await page.evaluate(() =>
      guernsey.createClient("/ids").update<string[]>((ids) => (ids.includes("a") ? ids : [...ids, "a"])),
    );
    expect(site.lines().slice(2, 5)).toEqual(["GET /ids", "PUT /ids", "PUT /ids"]);
    expect(document.body).toBe('["a"]');
  });

  test.each([
    [false, "2"],
    [true, "1"],
  ])("with idempotencyKey: %s, an update whose write the browser resends adds %s", async (idempotencyKey, total) => {
    const document = versioned("0");
    const site = await serveSite(losingFirstAnswer(idempotent(document.handle)));
    const page = await open(site.url);
    await page.evaluate((options) => guernsey.createClient("/n", options).update<number>((count) => count + 1), {
      idempotencyKey,
    });
    expect(site.lines().slice(2, 5)).toEqual(["GET /n", "PUT /n", "PUT /n"]);
    expect(document.body).toBe(total);
  });

  test("a page that is not a secure context can make a key", async () => {
    const { url } = await serve();
    // Any page from loopback is a secure context. A blank one cannot reach the server, so the hook ends the call.
    const page = await open("about:blank");
    const outcome = await page.evaluate(
      async ({ code, url }) => {
        const source = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
        // As text, since the test runner rewrites a dynamic import.
        const { createClient }: typeof guernsey = await new Function("source", "return import(source)")(source);
        const key = await createClient(url, { idempotencyKey: true })
          .post(1, { beforeRequest: ({ headers }) => Promise.reject(headers.get("idempotency-key")) })
          .catch(String);
        return [isSecureContext, key];
      },
      { code: bundle, url },
    );
    expect(outcome).toEqual([false, expect.stringMatching(/^"[\da-f]{32}"$/)]);
  });

  test("across origins, a form whose answer breaks off is sent again with the same key and bytes", async () => {
    const handle = idempotent(() => json("made", {}, 201));
    const writes: Seen[] = [];
    const server = await serveCrossOrigin((request, response) => {
      const reply = handle(request);
      if (writes.push(request) > 1) return reply;
      response.writeHead(201, { "content-length": 100 }).write("part", () => response.destroy());
      return undefined;
    });
    const page = await open((await serveSite()).url);
    const outcome = await page.evaluate(async (url) => {
      const form = new FormData();
      form.set("title", "Emma");
      return (await guernsey.createClient(url, { idempotencyKey: true, retry: 1 }).post(form)).value;
    }, server.url);
    expect(outcome).toBe("made");
    const [key, ...others] = keysOf({ seen: writes });
    expect(key).toMatch(/^"[\da-f]{32}"$/);
    expect(others).toEqual([key]);
    const { bytes, headers } = writes[1] as Seen;
    const form = await new Response(bytes, { headers: { "content-type": `${headers["content-type"]}` } }).formData();
    expect(form.get("title")).toBe("Emma");
  });

  test("across origins, update works once ETag is exposed, and until then says what is missing", async () => {
    const document = versioned("0");
    const page = await open((await serveSite()).url);
    const update = (url: string) =>
      page.evaluate(async (base) => (await guernsey.createClient(base).update<number>((count) => count + 1)).etag, url);
    const hiding = await serveCrossOrigin(document.handle);
    await expect(update(hiding.url)).rejects.toThrow(/no strong ETag in Access-Control-Expose-Headers/);
    expect(hiding.lines()).toEqual(["GET /"]);
    expect(await update((await serveCrossOrigin(document.handle, "ETag")).url)).toBe('"2"');
  });

  test.skipIf(!nginxPath)("behind a compressing proxy, update names the cause and does not write", async () => {
    const site = await serveSite(versioned("0").handle);
    const proxy = await startNginx(`server {
      listen {{listen}};
      gzip on; gzip_types application/json; gzip_min_length 1;
      location / { proxy_pass ${site.url}; }
    }`);
    onTestFinished(() => proxy.stop());
    const page = await open(proxy.url);
    const update = page.evaluate(() => guernsey.createClient("/counter").update(Number));
    await expect(update).rejects.toThrow(/W\/"1" is weak, perhaps from a compressing proxy/);
    expect(site.lines()).not.toContain("PUT /counter");
  });

  test("neither a redirect nor a link takes credentials to another origin", async () => {
    const other = await serveCrossOrigin(
      ({ url }) => (url === "/a/1" ? json([1], { link: "<2>; rel=next" }) : json([2])),
      "Link",
    );
    const page = await open((await serveSite(() => redirect(302, `${other.url}/a/1`))).url);
    // Cookies ignore ports, so this one could reach the other origin.
    await page.context().addCookies([{ name: "session", value: "secret", url: page.url() }]);
    const items = await page.evaluate(async () => {
      const headers = { authorization: "secret", "x-api-key": "secret" };
      const all = [];
      for await (const item of guernsey.createClient("/list", { headers }).paginate()) all.push(item);
      return all;
    });
    expect(items).toEqual([1, 2]);
    expect(JSON.stringify(other.seen)).not.toContain("secret");
  });

  test("a redirected read keeps Authorization within the origin, and a redirected write is not followed", async () => {
    const site = await serveSite(({ url, headers }) =>
      url === "/old" ? redirect(303, "/new") : json(headers.authorization),
    );
    const page = await open(site.url);
    const outcome = await page.evaluate(async () => {
      const old = guernsey.createClient("/old", { headers: { authorization: "token" } });
      const { value, url } = await old.get();
      return [value, url, await old.put(1, { onlyIfUnchanged: "a" }).catch(String)];
    });
    expect(outcome).toEqual(["token", `${site.url}/new`, expect.stringMatching(/redirected, outcome unknown/)]);
    expect(site.lines().at(-1)).toBe("PUT /old");
  });

  test("bytes, problems and timeouts work as in Node", async () => {
    const site = await serveSite(({ url, bytes }) => {
      if (url === "/problem") return json({ title: "No" }, { "content-type": "application/problem+json" }, 409);
      return url === "/echo" ? { body: bytes } : undefined;
    });
    const page = await open(site.url);
    const outcome = await page.evaluate(async () => {
      const client = guernsey.createClient("/");
      return [
        [...(await client.path("echo").post(new Uint8Array([0, 255]), { as: "bytes" })).value],
        await client
          .path("problem")
          .get()
          .catch((error) => error.problem),
        await client
          .path("silent")
          .get({ timeout: 50 })
          .catch((error) => error.name),
      ];
    });
    expect(outcome).toEqual([[0, 255], { title: "No" }, "TimeoutError"]);
  });
});
