import { once } from "node:events";
import { createReadStream, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import cookie from "@fastify/cookie";
import session from "@fastify/session";
import fastifyStatic from "@fastify/static";
import Fastify from "fastify";
import {
  Body,
  Context,
  createApp,
  DELETE,
  FastifyReply,
  GET,
  guernsey,
  NotFoundException,
  Path,
  PathParam,
  PreMatching,
  Priority,
  PUT,
  QueryParam,
  Response,
  RolesAllowed,
  Supplies,
  Validators,
} from "guernsey";
import { apiDocs } from "guernsey/openapi";
import { beforeEach, describe, expect, test } from "vitest";
import { gate } from "../conditional/support.js";
import { loggedErrors, watchWarnings } from "../support/faults.js";
import { ROOT } from "../support/markdown.js";
import { listen, serve } from "../support/server.js";
import { openSocket, until } from "../support/wire.js";

let ran: string[];
beforeEach(() => {
  ran = [];
});

class Item {
  constructor() {
    ran.push("constructor");
  }
  @DELETE remove() {
    ran.push("method");
  }
}

@Path("items")
class Items {
  @Path("{id}") item() {
    ran.push("locator");
    return Item;
  }
}

/** An `onSend` hook that waits, as that of a session store does. It keeps `reply.sent` false meanwhile. */
const slowOnSend = (_request, _reply, _payload, done) => void setTimeout(done, 10);

async function serveWith(resources, setUp, options = {}) {
  const app = await createApp({ resources, ...options, fastify: { logger: false, ...options.fastify } });
  await setUp(app);
  return listen(app);
}

describe.each([
  ["at once", () => {}],
  ["while an onSend hook waits", (app) => app.addHook("onSend", slowOnSend)],
])("an answer through Fastify's reply, sent %s,", (_, addHooks) => {
  test.each([
    ["returns it", (reply) => reply.code(401).send()],
    ["does not return it", (reply) => void reply.code(401).send()],
    ["waits first", (reply) => sleep(1).then(() => void reply.code(401).send())],
    ["sends an error", (reply) => void reply.code(401).send(new Error("No"))],
  ])("ends the pipeline if a filter %s", async (_, answer) => {
    class Refusing {
      @Context(FastifyReply) reply;
      filterRequest() {
        return answer(this.reply);
      }
    }
    const later = { filterRequest: () => void ran.push("filter") };
    const { call } = await serveWith([Items], addHooks, { providers: [Refusing, later] });
    expect((await call("DELETE", "/items/1")).status).toBe(401);
    await sleep(30);
    expect(ran).toEqual([]);
  });

  test.each(["onRequest", "preParsing", "preValidation", "preHandler"])(
    "ends the pipeline if a host's %s hook does not return it",
    async (hook) => {
      const { call } = await serveWith([Items], (app) => {
        addHooks(app);
        app.addHook(hook, async (_request, reply) => void reply.code(401).send("no"));
      });
      expect(await call("DELETE", "/items/1")).toMatchObject({ status: 401, text: "no" });
      await sleep(30);
      expect(ran).toEqual([]);
    },
  );

  test("is the only one, though the method returns a value and then sends again", async () => {
    @Path("twice")
    class Twice {
      @GET read(@Context(FastifyReply) reply) {
        reply.send("first");
        setTimeout(() => reply.send("third"), 1);
        return "second";
      }
    }
    const wire = await openSocket((await serveWith([Twice], addHooks)).port);
    wire.request("GET /twice");
    await wire.sees(/first/);
    await sleep(40);
    expect([wire.statuses(), wire.text.endsWith("first")]).toEqual([[200], true]);
  });
});

describe("reply.callNotFound() in a host's hook is a 404", () => {
  const hide = async (_request, reply) => void reply.callNotFound();
  const hideAndReturn = async (_request, reply) => reply.callNotFound();

  describe.each(["onRequest", "preHandler"])("from %s", (hook) => {
    test.each([hide, hideAndReturn])("under createApp", async (hider) => {
      const { call } = await serveWith([Items], (app) => app.addHook("onSend", slowOnSend).addHook(hook, hider));
      expect([(await call("DELETE", "/items/1")).status, ran]).toEqual([404, []]);
    });

    test.each(["/api", ""])("under the prefix %j", async (prefix) => {
      const app = Fastify().addHook("onSend", slowOnSend).addHook(hook, hide);
      await app.register(guernsey, { resources: [Items], prefix });
      const { call } = await listen(app);
      expect([(await call("DELETE", `${prefix}/items/1`)).status, ran]).toEqual([404, []]);
    });
  });

  test("also from a route of the host's, while a path that no route has can still be rewritten", async () => {
    @PreMatching
    class Rewrite {
      filterRequest(request) {
        request.setRequestUri("items/1");
      }
    }
    const addRoute = (app) => app.delete("/items/own", (_request, reply) => reply.callNotFound());
    const { call } = await serveWith([Items], addRoute, { providers: [Rewrite] });
    expect([(await call("DELETE", "/items/own")).json.code, ran]).toEqual(["no-resource", []]);
    expect((await call("DELETE", "/elsewhere")).status).toBe(204);
  });
});

test("a redirect goes out while @fastify/session saves", async () => {
  @Path("login")
  class Login {
    @GET read(@Context(FastifyReply) reply) {
      reply.request.session.user = "ann";
      reply.redirect("/home");
    }
  }
  const store = { get: (_id, done) => done(), set: (_id, _data, done) => setTimeout(done, 10), destroy() {} };
  const { get } = await serveWith([Login], async (app) => {
    await app.register(cookie).register(session, { secret: "s".repeat(32), cookie: { secure: false }, store });
  });
  expect(await get("/login")).toMatchObject({
    status: 302,
    headers: { location: "/home", "set-cookie": [expect.stringContaining("sessionId")] },
  });
  await sleep(30);
});

describe("a method that answers through the reply", () => {
  const WAYS = {
    sendFile: (reply) => reply.sendFile("LICENSE"),
    download: (reply) => reply.download("LICENSE"),
    stream: (reply) => reply.send(createReadStream(`${ROOT}LICENSE`)),
    pipe: (reply) => createReadStream(`${ROOT}LICENSE`).pipe(reply.raw),
    missing: (reply) => reply.sendFile("nothing"),
  };
  @Path("{way}")
  class Files {
    @GET read(@PathParam("way") way: string, @Context(FastifyReply) reply) {
      WAYS[way](reply);
    }
  }
  const start = () => serveWith([Files], (app) => app.register(fastifyStatic, { root: ROOT, serve: false }));

  test.each(["sendFile", "download", "stream", "pipe"])("sends the file by %s", async (way) => {
    const text = readFileSync(`${ROOT}LICENSE`, "utf8");
    expect(await (await start()).get(`/${way}`)).toMatchObject({ status: 200, text });
  });

  test("gets 404 for a file that is missing", async () => {
    expect((await (await start()).get("/missing")).status).toBe(404);
  });

  test("frees its turn if it returns the reply and the client leaves", async () => {
    @Path("a")
    class Waiting {
      @Validators current() {
        return {};
      }
      @PUT async write(@Context(FastifyReply) reply) {
        return ran.push("write") === 1 ? reply : undefined;
      }
    }
    const { port, put } = await serve([Waiting]);
    const wire = await openSocket(port);
    wire.request("PUT /a");
    await until(() => ran.length === 1);
    wire.socket.destroy();
    expect((await put("/a")).status).toBe(204);
  });
});

test.each(["a parameter", "a field"])(
  "a context supplier that aborts for %s keeps the method from running",
  async (site) => {
    class Tenant {}
    @Supplies(Tenant)
    class Tenants {
      async getContext(request) {
        request.abortWith(Response.status(402));
      }
    }
    @Path("a")
    class ByParameter {
      @DELETE remove(@Context(Tenant) _tenant) {
        ran.push("method");
      }
    }
    @Path("a")
    class ByField extends Item {
      @Context(Tenant) tenant;
    }
    const { call } = await serve([site === "a field" ? ByField : ByParameter], { providers: [Tenants] });
    expect([(await call("DELETE", "/a")).status, ran]).toEqual([402, []]);
  },
);

describe("Fastify's handlerTimeout", () => {
  @Path("slow")
  class Slow {
    @GET async read(@Context(AbortSignal) signal, @Context(FastifyReply) reply) {
      await once(signal, "abort");
      ran.push("aborted");
      reply.send("too late");
      return Response.ok("too late").tag("late");
    }
    @PUT async write(_text: string, @Context(AbortSignal) signal) {
      await sleep(10_000, undefined, { signal }).finally(() => ran.push("aborted"));
    }
    @GET @Path("quick") quick() {
      return Response.ok("quick").tag("quick");
    }
  }
  const slowFilter = { filterResponse: () => sleep(5) };
  const options = { providers: [slowFilter], fastify: { handlerTimeout: 50 } };

  test.each(["GET", "PUT"])("fires the AbortSignal of a %s, and its 503 goes out whole", async (verb) => {
    const { call, logs } = await serve([Slow], options);
    const { status, json, headers } = await call(verb, "/slow", { body: verb === "PUT" ? "text" : undefined });
    expect([status, json.status, headers.etag, ran]).toEqual([503, 503, undefined, ["aborted"]]);
    expect(logs.filter(({ level }) => level >= 50)).toEqual([]);
  });

  test("keeps the method from running after a slow filter", async () => {
    const filter = gate();
    const { call } = await serve([Items], { ...options, providers: [{ filterRequest: () => filter.opened }] });
    expect((await call("DELETE", "/items/1")).status).toBe(503);
    filter.open();
    await sleep(10);
    expect(ran).toEqual([]);
  });

  test("takes none of the headers of an answer that it overtakes", async () => {
    const holdSuccess = (app) =>
      app.addHook("onSend", async (_request, reply) => void (reply.statusCode === 200 && (await sleep(200))));
    const { status, headers } = await (await serveWith([Slow], holdSuccess, options)).get("/slow/quick");
    expect([status, headers.etag]).toEqual([503, undefined]);
  });
});

describe("a callback that rejects where no promise is expected", () => {
  const failing = () => Promise.reject(new Error("The directory is down"));
  const signIn = (authentication) => {
    @Priority(1000)
    class SignIn {
      filterRequest(request) {
        request.securityContext = authentication();
      }
    }
    return SignIn;
  };

  test("isUserInRole gives a logged 500", async () => {
    @Path("a")
    class Admin {
      @GET @RolesAllowed("admin") read() {}
    }
    const { get, logs } = await serve([Admin], {
      providers: [signIn(() => ({ userPrincipal: { name: "a" }, isUserInRole: failing }))],
    });
    expect([(await get("/a")).status, loggedErrors(logs)]).toEqual([500, "The directory is down"]);
  });

  const Key = {
    fromString(text) {
      if (text === "bad") throw new NotFoundException();
      return failing();
    },
  };

  test.each([
    [
      "isUserInRole, asked by a filter",
      () => [
        signIn(() => ({ userPrincipal: { name: "a" }, isUserInRole: failing })),
        { filterRequest: (request) => void request.securityContext.isUserInRole("a") },
      ],
      200,
    ],
    ["a principal", () => [signIn(() => ({ userPrincipal: failing() }))], 200],
    ["a security context", () => [signIn(failing)], 200],
    ["isReadable", () => [{ isReadable: failing, readFrom: () => "read" }], 200],
    ["isWriteable", () => [{ isWriteable: failing, writeTo: () => "written" }], 200],
    [
      "a reader whose interceptor does not wait",
      () => [
        { isReadable: () => true, readFrom: failing },
        { aroundReadFrom: (context) => context.proceed() && "own" },
      ],
      200,
    ],
    [
      "a writer whose interceptor does not wait",
      () => [{ isWriteable: () => true, writeTo: failing }, { aroundWriteTo: (context) => context.proceed() && "own" }],
      200,
    ],
  ])("%s is not left unhandled", async (_, providers, status) => {
    @Path("a")
    class Echo {
      @PUT write(text: string) {
        return text;
      }
    }
    expect((await (await serve([Echo], { providers: providers() })).put("/a", "text")).status).toBe(status);
    await sleep(10);
  });

  test("nor is an item of a list, when a later one throws", async () => {
    @Path("a")
    class Keys {
      @GET read(@QueryParam("key", [Key]) _keys) {}
      @PUT write(@Body([Key]) _keys) {}
    }
    const { get, put } = await serve([Keys]);
    expect((await get("/a?key=one&key=bad")).status).toBe(404);
    expect((await put("/a", '["one","two"]', { "content-type": "application/json" })).status).toBe(500);
    await sleep(10);
  });

  test("a promise from isUserInRole is warned of once, and is a 500 under strict", async () => {
    @Path("a")
    class Admin {
      @GET @RolesAllowed("admin") read() {}
    }
    const providers = [signIn(() => ({ userPrincipal: { name: "a" }, isUserInRole: async () => true }))];
    const warnings = watchWarnings();
    const { get } = await serve([Admin], { providers });
    expect([(await get("/a")).status, (await get("/a")).status]).toEqual([403, 403]);
    expect(await warnings()).toEqual([
      expect.stringMatching(/^bad-provider-result isUserInRole: it returned a promise/),
    ]);
    expect((await (await serve([Admin], { providers, strict: true })).get("/a")).status).toBe(500);
  });
});

describe("what a response filter changes stays with its request", () => {
  const SHARED = new NotFoundException("Gone.", { problem: { hints: ["look again"] } });
  @Path("a")
  class Failing {
    @GET @Path("own") own() {
      throw new Error("failed");
    }
    @GET @Path("shared") shared() {
      throw SHARED;
    }
  }
  const stamp = {
    filterResponse(_request, { entity }) {
      entity.caller = "ann";
      entity.hints?.push("ann");
      if (entity.info) entity.info.title = "ann";
    },
  };

  test.each(["/a/own", "/a/shared"])("%s", async (path) => {
    const [stamping, plain] = [await serve([Failing], { providers: [stamp] }), await serve([Failing])];
    expect((await stamping.get(path)).text).toContain("ann");
    expect((await plain.get(path)).text).not.toContain("ann");
  });

  test("the OpenAPI document", async () => {
    const stampOnce = {
      filterResponse: (request, response) => request.headers.has("x-stamp") && stamp.filterResponse(request, response),
    };
    const { get } = await serve([Failing, apiDocs({ page: false })], { providers: [stampOnce] });
    expect((await get("/openapi.json", { "x-stamp": "1" })).json.info.title).toBe("ann");
    expect((await get("/openapi.json")).json.info.title).toBe("API");
  });
});
