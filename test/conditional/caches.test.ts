import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { AutoETag, Cache, Context, GET, Path, Produces, PUT, Request, Response, Validators, Variant } from "guernsey";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { chromiumPath, startChromium } from "../support/chromium.js";
import { nginxPath, startNginx } from "../support/nginx.js";
import { send, serve } from "../support/server.js";

const LANGUAGES = ["en", "fr"].map((language) => new Variant({ language }));
const VARIANTS = [
  { accept: "application/json", "accept-language": "en" },
  { accept: "application/xml", "accept-language": "en" },
  { accept: "application/json", "accept-language": "fr" },
];

/** `answers` has the status of each response that the origin itself gave for the book. */
async function serveOrigin(kind, directives) {
  let version = 1;
  @Cache(directives)
  abstract class Book {
    @GET @Produces("application/json", "application/xml") read(@Context request: Request) {
      const { language } = request.selectVariant(LANGUAGES);
      return Response.ok({ text: `${language}-${version}` }).language(language);
    }
    @PUT write() {
      version++;
    }
  }
  @Path("book")
  class Declared extends Book {
    @Validators current() {
      return { etag: version };
    }
  }
  @Path("book")
  @AutoETag
  class Automatic extends Book {}
  @Path("/")
  class Home {
    @GET @Produces("text/html") page() {
      return '<link rel="icon" href="data:,">';
    }
  }
  const server = await serve([Home, kind === "@Validators" ? Declared : Automatic]);
  const answers = [];
  server.app.server.prependListener("request", ({ url, method }, response) => {
    if (url === "/book" && method === "GET") response.on("finish", () => answers.push(response.statusCode));
  });
  return { ...server, answers };
}

function bodyFor(variant, version) {
  const text = `${variant["accept-language"]}-${version}`;
  return expect.stringContaining(variant.accept.endsWith("json") ? `{"text":"${text}"}` : `<text>${text}</text>`);
}

describe.skipIf(!nginxPath).each(["@Validators", "@AutoETag"])(
  "%s behind nginx, which caches and compresses",
  (kind) => {
    async function serveProxied() {
      const origin = await serveOrigin(kind, { public: true, maxAge: 1 });
      const nginx = await startNginx(`
      proxy_cache_path {{folder}}/cache keys_zone=books:1m;
      server {
        listen {{listen}};
        gzip on; gzip_types *; gzip_min_length 1; gzip_vary on;
        location / {
          proxy_pass ${origin.url};
          proxy_http_version 1.1;
          proxy_cache books;
          proxy_cache_revalidate on;
          add_header X-Cache $upstream_cache_status;
        }
      }`);
      onTestFinished(() => nginx.stop());
      const call = (method, headers) =>
        send(new URL(nginx.url).port, method, "/book", { headers: { "accept-encoding": "gzip", ...headers } });
      const read = async (variant) => {
        const { headers, bytes } = await call("GET", variant);
        return [headers["x-cache"], String(gunzipSync(bytes))];
      };
      return { origin, call, read };
    }

    // nginx counts in whole seconds, and keeps an entry through the last one.
    const expiry = () => sleep(2100);

    test("a repeat is revalidated with our 304, and each client gets its own variant", async () => {
      const { origin, read } = await serveProxied();
      for (const variant of VARIANTS) expect(await read(variant)).toEqual(["MISS", bodyFor(variant, 1)]);
      await expiry();
      for (const variant of VARIANTS) expect(await read(variant)).toEqual(["REVALIDATED", bodyFor(variant, 1)]);
      expect(origin.answers).toEqual([200, 200, 200, 304, 304, 304]);
      await origin.put("/book");
      await expiry();
      for (const variant of VARIANTS) expect(await read(variant)).toEqual(["EXPIRED", bodyFor(variant, 2)]);
    });

    test("the tag that gzip weakened still revalidates, and the 412 for it leads to one that writes", async () => {
      const { origin, call } = await serveProxied();
      const [, xml] = VARIANTS;
      const weak = (await call("GET", xml)).headers.etag;
      expect(weak).toMatch(/^W\//);
      expect((await origin.get("/book", { ...xml, "if-none-match": weak })).status).toBe(304);
      const refused = await call("PUT", { "if-match": weak, "accept-encoding": "identity" });
      expect(refused.json).toMatchObject({ status: 412, detail: expect.stringContaining("Accept-Encoding: identity") });
      const strong = (await call("GET", { ...xml, "accept-encoding": "identity" })).headers.etag;
      expect((await call("PUT", { "if-match": strong })).status).toBe(204);
      expect((await call("PUT", { "if-match": strong })).status).toBe(412);
    });
  },
);

describe.skipIf(!chromiumPath)("from Chromium's own cache", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await startChromium();
  });
  afterAll(() => browser.close());

  test.each(["@Validators", "@AutoETag"])("under %s a repeat is a 304, and never another variant", async (kind) => {
    const { url, answers, put } = await serveOrigin(kind, { private: true, noCache: true });
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    await page.goto(url);
    const read = (headers, cache = "default") =>
      page.evaluate((init) => fetch("/book", init).then((response) => response.text()), { headers, cache });
    for (const variant of VARIANTS) {
      answers.length = 0;
      for (const cache of ["default", "default", "no-cache"])
        expect(await read(variant, cache)).toEqual(bodyFor(variant, 1));
      await expect.poll(() => answers).toEqual([200, 304, 304]);
    }
    await put("/book");
    expect(await read(VARIANTS[2])).toEqual(bodyFor(VARIANTS[2], 2));
  });
});
