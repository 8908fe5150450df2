import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import compress from "@fastify/compress";
import rateLimit from "@fastify/rate-limit";
import { createApp, GET, Path, POST, PreMatching, Produces, RouteConfig } from "guernsey";
import { describe, expect, test } from "vitest";
import { listen } from "../support/server.js";

@Path("admin")
class Admin {
  @GET @Path("plain") plain() {
    return "secret";
  }
  @GET @Path("limited") @RouteConfig({ rateLimit: { max: 3 } }) limited() {
    return "secret";
  }
  @GET @Path("free") @RouteConfig({ rateLimit: false }) free() {
    return "secret";
  }
  @POST @Path("echo") @RouteConfig({ audited: true }) echo(text: string) {
    return text;
  }
}

/** Its endpoint is reached by the wildcard of another root. */
@Path("{tenant}/reports")
class Reports {
  @GET @RouteConfig({ audited: true }) read() {
    return "secret";
  }
}

async function hosting(onRoute, options = {}) {
  const app = await createApp({ resources: [Admin, Reports], fastify: { logger: false }, ...options });
  await app.register(rateLimit, { max: 2 });
  await app.register(compress);
  app.addHook("onRoute", onRoute);
  return listen(app);
}

const hook = (key) => async (request, reply) => (request.headers.key === key ? undefined : reply.code(401).send());
const GUARDS = {
  onRequest: (route, key) => (route.onRequest = [route.onRequest ?? [], hook(key)].flat()),
  preParsing: (route, key) => (route.preParsing = [route.preParsing ?? [], hook(key)].flat()),
  preHandler: (route, key) => (route.preHandler = hook(key)),
  wrapper: (route, key) => {
    const { handler } = route;
    route.handler = async (request, reply) =>
      request.headers.key === key ? handler(request, reply) : reply.code(401).send();
  },
};

describe.each(Object.entries(GUARDS))("a host's %s guard", (_name, guard) => {
  const statuses = async ({ get }, path) => [(await get(path)).status, (await get(path, { key: "a" })).status];

  test.each([
    ["/admin/*", "/admin/plain", ""],
    ["/admin/*", "/admin/limited", ""],
    ["/admin/*", "/admin/free", ""],
    ["/admin/*", "/admin/reports", ""],
    ["/admin;*", "/admin;a=b/limited", ""],
    ["/admin/limited", "/admin/limited", ""],
    ["/v1/admin/*", "/v1/admin/limited", "/v1"],
  ])("on %s holds for %s", async (url, path, prefix) => {
    const server = await hosting((route) => route.url === url && guard(route, "a"), { prefix });
    expect(await statuses(server, path)).toEqual([401, 200]);
  });

  test.each(["/admin/plain", "/admin/free"])("that is keyed on GET holds for HEAD %s", async (path) => {
    const app = await createApp({ resources: [Admin], fastify: { logger: false } });
    await app.register(rateLimit, { global: false });
    app.addHook("onRoute", (route) => route.url === "/admin/*" && route.method.includes("GET") && guard(route, "a"));
    expect((await (await listen(app)).call("HEAD", path)).status).toBe(401);
  });

  test("on the endpoint's URL holds beside a wrapper that all routes have", async () => {
    const server = await hosting((route) => {
      const { handler } = route;
      route.handler = (request, reply) => handler(request, reply);
      if (route.url === "/admin/limited") guard(route, "a");
    });
    expect(await statuses(server, "/admin/limited")).toEqual([401, 200]);
  });

  test("that a config turns off holds again where a filter leads the request", async () => {
    @PreMatching
    class Detour {
      filterRequest(request) {
        request.setRequestUri("/admin/limited");
      }
    }
    const unlessFree = (route) => route.url === "/admin/*" && route.config.rateLimit !== false && guard(route, "a");
    expect((await (await hosting(unlessFree)).get("/admin/free")).status).toBe(200);
    expect(await statuses(await hosting(unlessFree, { providers: [Detour] }), "/admin/free")).toEqual([401, 200]);
  });

  test("holds among hundreds of roots under one segment", async () => {
    const resources = Array.from({ length: 200 }, (_, number) => {
      @Path(`api/area${number}`)
      class Area extends Admin {}
      return Area;
    });
    const server = await hosting((route) => route.url === "/api/area7/*" && guard(route, "a"), { resources });
    expect(await statuses(server, "/api/area7/free")).toEqual([401, 200]);
    expect(await server.app.inject({ method: "HEAD", url: "/api/area8/plain" })).toMatchObject({
      statusCode: 200,
      body: "",
    });
  });

  test("holds where other routes get a laxer one of the same make", async () => {
    const server = await hosting((route) => guard(route, route.url === "/admin/*" ? "a" : undefined));
    expect((await server.get("/admin/free")).status).toBe(401);
  });
});

test("each endpoint keeps its own limit, or none, beside the server's", async () => {
  const { get } = await hosting(() => {});
  const passed = async (path) => {
    const answers = await Promise.all([1, 2, 3, 4, 5].map(() => get(path)));
    return answers.filter(({ status }) => status === 200).length;
  };
  expect([await passed("/admin/limited"), await passed("/admin/free"), await passed("/admin/plain")]).toEqual([
    3, 5, 2,
  ]);
});

test("a limit holds where a hook changes the Accept that chooses its method", async () => {
  @Path("report")
  class Report {
    @GET @Produces("text/plain") summary() {
      return "summary";
    }
    @GET @Produces("text/csv") @RouteConfig({ rateLimit: { max: 1 } }) all() {
      return "all";
    }
  }
  const app = await createApp({ resources: [Report], fastify: { logger: false } });
  await app.register(rateLimit, { global: false });
  app.addHook("preHandler", async ({ headers }) => void Object.assign(headers, { accept: "text/csv" }));
  const { get } = await listen(app);
  const ask = () => get("/report", { accept: "text/plain" });
  expect([(await ask()).text, (await ask()).status]).toEqual(["all", 429]);
});

test("a hook that all routes share runs once, and so do a wrapper and a hook that changes the body", async () => {
  const ran: string[] = [];
  const shared = async () => void ran.push("hook");
  const { post } = await hosting((route) => {
    const { handler } = route;
    route.preHandler = shared;
    route.handler = (request, reply) => ran.push("wrapper") && handler(request, reply);
  });
  const { text } = await post("/admin/echo", gzipSync("hi"), {
    "content-type": "text/plain",
    "content-encoding": "gzip",
  });
  expect([text, ran]).toEqual(["hi", ["hook", "wrapper"]]);
});

describe("under handlerTimeout, a wrapper that awaits the handler", () => {
  @Path("r")
  class Root {
    @GET read() {
      return "read";
    }
    @POST async write() {
      await sleep(5);
      return "written";
    }
    @GET @Path("slow") slow() {
      return sleep(400, "late");
    }
  }

  test.each([0, 20])("has nothing logged of a second answer, though it lingers for %i ms", async (linger) => {
    const logs: string[] = [];
    const logger = { level: "warn", stream: { write: (line) => logs.push(line) } };
    const app = await createApp({ resources: [Root], fastify: { logger, handlerTimeout: 300 } });
    let ended = 0;
    app.addHook("onSend", () => sleep(5));
    app.addHook("onRoute", (route) => {
      const { handler } = route;
      route.handler = async function (request, reply) {
        const result = await handler.call(this, request, reply);
        if (linger) await sleep(linger);
        ended++;
        return result;
      };
    });
    const { get, post } = await listen(app);
    const answers = [await get("/r"), await post("/r"), await get("/r/slow")];
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 503]);
    await expect.poll(() => ended, { timeout: 5000 }).toBe(3);
    expect(logs.join()).not.toMatch(/already sent|second answer/);
  });
});
