import cookie from "@fastify/cookie";
import cors from "@fastify/cors";
import csrf from "@fastify/csrf-protection";
import etag from "@fastify/etag";
import rateLimit from "@fastify/rate-limit";
import Fastify from "fastify";
import {
  BodyLimit,
  Consumes,
  type ContainerRequestContext,
  Context,
  createApp,
  FastifyReply,
  FastifyRequest,
  FormParam,
  GET,
  guernsey,
  Path,
  POST,
  PreMatching,
  RouteConfig,
} from "guernsey";
import { describe, expect, test } from "vitest";
import { faultsOf, loggedErrors, warningsOf, watchWarnings } from "../support/faults.js";
import { listen, serve } from "../support/server.js";

const twice = { rateLimit: { max: 2, timeWindow: "1 minute" } };
const fast = { logger: false };

@PreMatching
class Suffix {
  filterRequest(request: ContainerRequestContext) {
    const { path } = request.uriInfo;
    if (path.endsWith(".json")) request.setRequestUri(`/${path.slice(0, -5)}`);
  }
}

async function statuses(count, send) {
  const seen = [];
  while (seen.length < count) seen.push((await send(seen.length)).status);
  return seen;
}

describe("a rate limit in @RouteConfig", () => {
  let located = 0;
  class Code {
    @POST check() {}
  }
  @Path("users")
  class Users {
    @GET @Path("{name}") read() {
      return {};
    }
    @POST @Path("{name}") write() {}
    @POST @Path("login") @RouteConfig(twice) login() {}
    @GET @Path("health") @RouteConfig({ rateLimit: false }) health() {}
    @Path("{name}/code") @RouteConfig(twice) async code() {
      located++;
      return new Code();
    }
  }
  @Path("users")
  @RouteConfig(twice)
  class Pooled {
    @GET @Path("search") search() {}
  }
  async function limited(providers = []) {
    const app = await createApp({ resources: [Users, Pooled], providers, fastify: fast });
    await app.register(rateLimit, { max: 4 });
    return listen(app);
  }

  test("holds for its method alone, and the answer is a problem", async () => {
    const { post, get } = await limited();
    expect(await statuses(3, () => post("/users/login"))).toEqual([204, 204, 429]);
    expect(await post("/users/login")).toMatchObject({ json: { status: 429 }, headers: { "retry-after": "60" } });
    expect(await statuses(5, () => post("/users/ann"))).toEqual([204, 204, 204, 204, 429]);
    expect(await statuses(6, () => get("/users/health"))).toEqual(Array(6).fill(204));
    expect(await statuses(3, () => get("/users/search"))).toEqual([204, 204, 429]);
  });

  test.each([
    "/users/login/",
    "/users/%6cogin",
    "/users/login;a=1",
    "/users;a=1/login",
    "/users/login?a",
    "/users/login.json",
  ])("counts %s as the same endpoint", async (path) => {
    const { post } = await limited([Suffix]);
    expect(await statuses(4, (index) => post(index === 0 ? "/users/login" : path))).toEqual([204, 204, 429, 429]);
  });

  test("on a locator, refuses before the locator runs", async () => {
    const { post } = await limited();
    located = 0;
    const sent = await Promise.all(Array.from({ length: 10 }, (_, index) => post(`/users/u${index}/code`)));
    expect(sent.filter(({ status }) => status === 204)).toHaveLength(2);
    expect(located).toBe(2);
  });

  test("stops start-up if the plugin is missing, or comes too late", async () => {
    const host = Fastify();
    host.register(guernsey, { resources: [Users] });
    host.register(rateLimit);
    await expect(host.ready()).rejects.toThrow(/Users.login: .* no plugin has read.*\[unapplied-route-config]/);
  });
});

describe("@RouteConfig", () => {
  const configIn = ({ routeOptions: { config } }) => [config.a, config.b, config.c].join();
  async function showing(resources, providers = []) {
    const app = await createApp({ resources, providers, fastify: fast });
    app.addHook("onRequest", async (request, reply) => void reply.header("x-config", configIn(request)));
    const server = await listen(app);
    return { ...server, config: async (...call) => (await server.call(...call)).headers["x-config"] };
  }

  test("adds up through locators, classes and subclasses, and hooks see it from the start", async () => {
    @RouteConfig({ b: "class" })
    class Base {
      @GET @RouteConfig({ c: "method" }) read(@Context request: FastifyRequest) {
        return configIn(request);
      }
      @POST @Consumes("text/plain") @RouteConfig({ a: "text" }) text(_body: string) {}
      @POST @Consumes("application/json") json(_body: object) {}
    }
    class Leaf extends Base {
      @GET override read(@Context request: FastifyRequest) {
        return configIn(request);
      }
      @Path("more") more(): Leaf {
        return new Leaf();
      }
    }
    @Path("root")
    class Root {
      @Path("a") @RouteConfig({ a: "locator", b: "locator" }) a(): Leaf {
        return new Leaf();
      }
      @Path("b") b(): Leaf {
        return new Leaf();
      }
    }
    const { config, get } = await showing([Root]);
    expect(await config("GET", "/root/a")).toBe("locator,class,method");
    expect(await config("HEAD", "/root/b")).toBe(",class,method");
    expect((await get("/root/a/more/more")).text).toBe("locator,class,method");
    const sent = (type) => ({ body: "{}", headers: { "content-type": type } });
    expect(await config("POST", "/root/a", sent("text/plain"))).toBe("text,class,");
    expect(await config("POST", "/root/a", sent("application/json"))).toBe("locator,class,");
    expect(await config("GET", "/root/nothing")).toBe(",,");
  });

  test("reaches @fastify/cors", async () => {
    @Path("text")
    class Text {
      @GET shared() {}
      @GET @Path("own") @RouteConfig({ cors: false }) own() {}
    }
    const app = await createApp({ resources: [Text] });
    await app.register(cors);
    const { get } = await listen(app);
    const allowed = async (path) =>
      (await get(path, { origin: "http://localhost" })).headers["access-control-allow-origin"];
    expect([await allowed("/text"), await allowed("/text/own")]).toEqual(["*", undefined]);
  });

  test("behind a locator that hides its class is a fault, and the method does not run", async () => {
    class Hidden {
      @GET @RouteConfig(twice) read() {
        return "ran";
      }
    }
    @Path("root")
    class Root {
      @Path("x") locate() {
        return new Hidden();
      }
    }
    const { get, logs } = await serve([Root]);
    expect(await statuses(2, () => get("/root/x"))).toEqual([500, 500]);
    expect(loggedErrors(logs)).toMatch(/Hidden.read: .*@Locates.*\[unapplied-route-config]/);
  });

  test("that a hook has read before a filter's rewrite is a fault, and the method does not run", async () => {
    @Path("admin")
    class Admin {
      @GET @RouteConfig({ a: "needs a key" }) read() {
        return "secret";
      }
      @GET @Path("other") @RouteConfig({ unread: true }) other() {
        return "other";
      }
    }
    const { get } = await showing([Admin], [Suffix]);
    expect((await get("/admin.json")).status).toBe(500);
    expect((await get("/admin/other.json")).text).toBe("other");
  });

  test("is refused without an object, and reported where it does nothing", async () => {
    @Path("a")
    class Bare {
      @GET @RouteConfig(undefined) read() {}
    }
    expect(await faultsOf([Bare])).toEqual([expect.stringContaining("@RouteConfig has no object")]);
    @RouteConfig({ a: 1 })
    class Filter {
      filterRequest() {}
    }
    @Path("a")
    class Plain {
      @GET read() {}
    }
    expect(await warningsOf([Plain], { providers: [Filter] })).toEqual([
      expect.stringMatching(/^ignored-decorator .*@RouteConfig/),
    ]);
  });
});

describe("plugins", () => {
  @Path("books")
  class Books {
    @GET list() {
      return ["a"];
    }
    @GET @Path("token") token(@Context reply: FastifyReply) {
      return reply.generateCsrf();
    }
    @POST @BodyLimit(100_000) add(@FormParam("title") title: string) {
      return title;
    }
    @POST @Path("json") json(book: object) {
      return book.title;
    }
    @POST @Path("bytes") async bytes(body: Buffer) {
      return String(body.length);
    }
  }

  test("a path that a filter rewrites is within the rate limit", async () => {
    const app = await createApp({ resources: [Books], providers: [Suffix] });
    await app.register(rateLimit, { max: 2 });
    const { get } = await listen(app);
    expect(await statuses(3, () => get("/books.json"))).toEqual([200, 200, 429]);
    expect((await get("/books")).status).toBe(429);
  });

  test.each([
    ["at once", (app) => void app.register(rateLimit, { max: 1 })],
    ["and awaited", (app) => app.register(rateLimit, { max: 1 })],
  ])("one that is registered after ready(callback), %s, applies", async (_name, register) => {
    const app = await createApp({ resources: [Books] });
    app.ready(() => undefined);
    await register(app);
    const { get } = await listen(app);
    expect(await statuses(2, () => get("/books"))).toEqual([200, 429]);
  });

  test("one that comes too late for the routes is reported", async () => {
    const warnings = watchWarnings();
    const app = await createApp({ resources: [Books] });
    app.ready(() => undefined);
    await app.register(cookie);
    await app.register(rateLimit);
    await listen(app);
    expect(await warnings()).toEqual([expect.stringMatching(/^late-plugin @fastify.rate-limit: /)]);
  });

  test("HEAD has the tag of @fastify/etag, and no body", async () => {
    const host = Fastify();
    await host.register(guernsey, { resources: [Books], providers: [Suffix], prefix: "/" });
    await host.register(etag);
    const { get, call } = await listen(host);
    const { headers } = await get("/books");
    expect(headers.etag).toMatch(/^".+"$/);
    expect((await call("HEAD", "/books")).headers).toMatchObject({ etag: headers.etag, "content-length": "5" });
    expect((await call("HEAD", "/books", { headers: { "if-none-match": headers.etag } })).status).toBe(304);
    expect(await host.inject({ method: "HEAD", url: "/books" })).toMatchObject({
      body: "",
      headers: { etag: headers.etag },
    });
  });

  test("one server's onRoute hook leaves another's routes alone", async () => {
    const seen = [];
    for (const name of ["first", "second"]) {
      const app = await createApp({ resources: [Books] });
      app.addHook("onRoute", ({ schema }) => {
        seen.push(schema.description);
        schema.description = name;
      });
      await app.ready();
      await app.close();
    }
    expect(new Set(seen)).toEqual(new Set([undefined]));
  });

  describe.each(["preValidation", "preHandler"])("@fastify/csrf-protection in %s", (hook) => {
    async function guarded() {
      const app = await createApp({ resources: [Books], fastify: { bodyLimit: 1000 } });
      await app.register(cookie).register(csrf);
      app.addHook(hook, (request, reply, done) =>
        request.method === "POST" ? app.csrfProtection(request, reply, done) : done(),
      );
      const { get, post } = await listen(app);
      const { text: token, headers } = await get("/books/token");
      const send = (path, type, body, more = {}) =>
        post(path, body, { cookie: headers["set-cookie"][0].split(";")[0], "content-type": type, ...more });
      return { token, send };
    }
    const FORM = "application/x-www-form-urlencoded";

    test("finds its field in a form, a multipart form and JSON, and the resource gets the whole body", async () => {
      const { token, send } = await guarded();
      const long = "é".repeat(10_000);
      const part = (name, value) => `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`;
      expect((await send("/books", FORM, `title=a&_csrf=${token}`)).text).toBe("a");
      expect((await send("/books", FORM, `_csrf=${token}&title=a`, { "transfer-encoding": "chunked" })).text).toBe("a");
      expect((await send("/books", FORM, `_csrf=${token}&title=${encodeURIComponent(long)}`)).text).toBe(long);
      const multipart = `${part("_csrf", token)}${part("title", long)}--b--\r\n`;
      expect((await send("/books", "multipart/form-data; boundary=b", multipart)).text).toBe(long);
      expect((await send("/books/json", "application/json", JSON.stringify({ title: "a", _csrf: token }))).text).toBe(
        "a",
      );
    });

    test("refuses a wrong token, and leaves a bad or empty body to the resource", async () => {
      const { token, send } = await guarded();
      const header = { "csrf-token": token };
      expect((await send("/books", FORM, "title=a&_csrf=wrong")).status).toBe(403);
      expect((await send("/books", FORM, `title=${"a".repeat(50_000)}`)).status).toBe(403);
      expect((await send("/books/json", "application/json", "{", header)).json.code).toBe("malformed-body");
      expect((await send("/books/bytes", FORM, "", header)).text).toBe("0");
      expect((await send("/books/bytes", FORM, "", { ...header, "transfer-encoding": "chunked" })).text).toBe("0");
    });
  });
});
