import { setTimeout as sleep } from "node:timers/promises";
import Fastify from "fastify";
import guernsey, {
  BeanParam,
  Body,
  Context,
  createApp,
  Feature,
  GET,
  Guard,
  Inject,
  Path,
  PathParam,
  POST,
  PostConstruct,
  PreDestroy,
  QueryParam,
  ResourceContext,
  Supplies,
} from "guernsey";
import {
  container,
  delay,
  inject,
  injectAll,
  injectable,
  instanceCachingFactory,
  instancePerContainerCachingFactory,
  Lifecycle,
} from "tsyringe";
import { beforeEach, describe, expect, test } from "vitest";
import { faultsOf, loggedErrors, warningsOf, watchWarnings } from "../support/faults.js";
import { listen, serve } from "../support/server.js";
import { openSocket, until } from "../support/wire.js";

let events: string[];
let services: typeof container;
beforeEach(() => {
  events = [];
  services = container.createChildContainer();
});

class Hooked {
  readonly #events = events;
  isOpen = false;
  @PostConstruct async open() {
    await sleep(10);
    this.isOpen = true;
    this.#events.push(`+${this.constructor.name}`);
  }
  @PreDestroy async shut() {
    await sleep(10);
    this.isOpen = false;
    this.#events.push(`-${this.constructor.name}`);
  }
}
class Db extends Hooked {}
class Cache extends Hooked {}
@injectable()
class Repo extends Hooked {
  constructor(
    readonly db: Db,
    readonly cache: Cache,
  ) {
    super();
  }
}
class Broken extends Hooked {
  @Inject db: Db;
  override async open() {
    throw new Error("no route to the database");
  }
}

function using(token, use = (value) => value.isOpen) {
  @Path("r")
  class Root {
    @Inject(token) value;
    @GET async get() {
      return [await use(this.value)];
    }
  }
  return Root;
}
const start = (resources, options = {}) => serve(resources, { container: services, ...options });
const build = (resources, options = {}) =>
  createApp({ resources, container: services, fastify: { logger: false }, ...options });
const race = async (get, path = "/r") =>
  (await Promise.all([1, 2, 3, 4].map(() => get(path)))).map(({ json }) => json[0]);
const ALL_TRUE = [true, true, true, true];

describe("what is shared", () => {
  test("starts before the first request, dependencies first, and stops in reverse", async () => {
    services.registerSingleton(Repo).registerInstance(Db, new Db());
    const { app, get } = await start([using(Repo)]);
    expect(events.splice(0)).toEqual(["+Db", "+Cache", "+Repo"]);
    expect((await get("/r")).json).toEqual([true]);
    await app.close();
    expect(events).toEqual(["-Repo", "-Cache", "-Db"]);
  });

  test("includes providers, listed resources, what the host resolved, and instances that nothing injects", async () => {
    class Filter extends Hooked {
      @Inject repo: Repo;
      filterRequest() {}
    }
    @Path("listed")
    class Listed extends Hooked {
      @GET get() {
        return [this.isOpen];
      }
    }
    class Scheduler extends Hooked {}
    services.registerSingleton(Repo).registerSingleton(Db).registerInstance("jobs", new Scheduler()).resolve(Repo);
    const { app, get } = await start([new Listed()], { providers: [Filter], strict: true });
    expect((await get("/listed")).json).toEqual([true]);
    await app.close();
    const order = ["Scheduler", "Db", "Cache", "Repo", "Filter", "Listed"];
    expect(events).toEqual([...order.map((name) => `+${name}`), ...order.reverse().map((name) => `-${name}`)]);
  });

  test("leaves out a replaced instance or singleton, and starts each of @injectAll", async () => {
    class Real extends Hooked {}
    @injectable()
    class All {
      constructor(@injectAll("part") readonly parts) {}
    }
    services = services.registerInstance("mail", new Real()).registerSingleton(Repo).createChildContainer();
    services
      .registerInstance("mail", {})
      .register(Repo, { useValue: {} })
      .registerSingleton(All)
      .register("part", Db)
      .register("part", Cache);
    await start([using(All)]);
    expect(events).toEqual(["+Db", "+Cache"]);
  });

  test("includes a singleton that nothing injects, but not a second one of a class that is injected", async () => {
    class OthersContext {}
    class Scheduler extends Hooked {
      @Inject db: Db;
      @Context tenant: OthersContext;
    }
    services.registerSingleton(Scheduler).registerSingleton(Db).registerSingleton(Cache).registerSingleton("c", Cache);
    await (await start([using("c")])).app.close();
    expect(events).toEqual(["+Db", "+Scheduler", "+Cache", "-Cache", "-Scheduler", "-Db"]);
  });

  test("has started when a factory resolves it", async () => {
    services.registerSingleton(Db).register("made", { useFactory: (scope) => ({ isOpen: scope.resolve(Db).isOpen }) });
    expect((await (await start([using("made")])).get("/r")).json).toEqual([true]);
  });

  test("starts a base class first, stops it last, and calls an override once", async () => {
    class Derived extends Hooked {
      @PostConstruct warm() {
        events.push(`warm ${this.isOpen}`);
      }
      @PostConstruct override async open() {
        await super.open();
      }
      @PreDestroy dispose() {
        events.push(`dispose ${this.isOpen}`);
      }
    }
    services.registerSingleton(Derived);
    await (await start([using(Derived)])).app.close();
    await services.dispose();
    expect(events).toEqual(["+Derived", "warm true", "dispose true", "-Derived"]);
  });

  test("may depend on each other through delay", async () => {
    class Hen extends Hooked {
      constructor(@inject(delay(() => Egg)) readonly egg) {
        super();
      }
    }
    class Egg extends Hooked {
      constructor(@inject(delay(() => Hen)) readonly hen) {
        super();
      }
    }
    services.registerSingleton(Hen).registerSingleton(Egg);
    const { get } = await start([using(Hen, (hen) => hen.egg.hen.isOpen && hen.egg.isOpen)]);
    expect((await get("/r")).json).toEqual([true]);
    expect(events.sort()).toEqual(["+Egg", "+Hen"]);
  });

  test("is started once for two servers, stopped after the last, and started again for a third", async () => {
    services.registerSingleton(Db);
    const [one, two] = await Promise.all([start([using(Db)]), start([using(Db)])]);
    await one.app.close();
    expect((await two.get("/r")).json).toEqual([true]);
    expect(events).toEqual(["+Db"]);
    const closing = two.app.close();
    await sleep(5);
    const three = await start([using(Db)]);
    await closing;
    expect((await three.get("/r")).json).toEqual([true]);
    expect(events.at(-1)).toBe("+Db");
  });

  test("goes on stopping after a @PreDestroy that throws", async () => {
    class Stubborn {
      @Inject db: Db;
      @PreDestroy shut() {
        throw new Error("will not");
      }
    }
    services.registerSingleton(Stubborn);
    const { app, logs } = await start([using(Stubborn)]);
    await app.close();
    expect(events).toEqual(["+Db", "-Db"]);
    expect(logs).toMatchObject([{ msg: "@PreDestroy Stubborn.shut failed", err: { message: "will not" } }]);
  });
});

describe("a start that fails", () => {
  test("undoes what has started before it rejects", async () => {
    services.registerSingleton(Broken).registerSingleton(Db);
    const app = await build([using(Broken)]);
    await expect(app.listen({ port: 0, host: "127.0.0.1" })).rejects.toThrow("no route to the database");
    expect(events).toEqual(["+Db", "-Db"]);
    await app.close();
    expect(events).toEqual(["+Db", "-Db"]);
  });

  test.each([
    ["plugin", [], async () => Promise.reject(new Error("later"))],
    [
      "onReady hook",
      ["+Db", "-Db"],
      async (scope) => scope.addHook("onReady", async () => Promise.reject(new Error("later"))),
    ],
  ])("in a later %s leaves nothing running", async (_name, expected, plugin) => {
    const app = Fastify();
    app.register(guernsey, { resources: [using(Db)], container: services.registerSingleton(Db) }).register(plugin);
    await expect(app.ready()).rejects.toThrow("later");
    await until(() => events.length === expected.length);
    await app.close();
    expect(events).toEqual(expected);
  });

  test("by pluginTimeout names the slow service, and stops it when it is done", async () => {
    let finish = () => {};
    class Slow extends Hooked {
      @Inject db: Db;
      @PostConstruct wait() {
        return new Promise<void>((resolve) => {
          finish = resolve;
        });
      }
    }
    class Next extends Hooked {
      @Inject slow: Slow;
    }
    const lines: string[] = [];
    services.registerSingleton(Slow).registerSingleton(Next);
    const logger = { stream: { write: (line) => lines.push(line) } };
    const app = await build([using(Next)], { fastify: { pluginTimeout: 500, logger } });
    await expect(app.ready()).rejects.toThrow(/guernseyPostConstruct/);
    expect(lines.join()).toContain("@PostConstruct of Slow takes longer");
    finish();
    await app.close();
    expect(events).toEqual(["+Db", "+Slow", "-Slow", "-Db"]);
  });
});

describe("beside a host", () => {
  test("takes what its plugin registers after createApp, and stops before that plugin does", async () => {
    const app = await build([using(Repo, ({ db, cache }) => db.isOpen && cache.isOpen)]);
    app.register(async (scope) => {
      services
        .registerInstance(Db, new Db())
        .register(Cache, { useFactory: instanceCachingFactory(async () => new Cache()) });
      scope.addHook("onClose", async () => void events.push("host"));
    });
    const { get } = await listen(app);
    expect(events).toEqual(["+Db"]);
    expect((await get("/r")).json).toEqual([true]);
    await app.close();
    expect(events).toEqual(["+Db", "+Cache", "+Repo", "-Repo", "-Cache", "-Db", "host"]);
  });

  test("two applications on one server share a start and a stop", async () => {
    const app = Fastify();
    services.registerSingleton(Db);
    for (const prefix of ["/a", "/b"]) app.register(guernsey, { resources: [using(Db)], container: services, prefix });
    expect((await app.inject("/b/r")).json()).toEqual([true]);
    await app.close();
    expect(events).toEqual(["+Db", "-Db"]);
  });
});

describe("a singleton that is registered after start-up", () => {
  test("starts once behind an undeclared locator, while racing requests wait", async () => {
    const Child = using(Repo, (repo) => repo.isOpen && repo.db.isOpen);
    @Path("/")
    class Root {
      @Path("r") child(): unknown {
        return Child;
      }
    }
    const { app, get } = await start([Root]);
    services.registerSingleton(Repo).registerSingleton(Db);
    expect(events).toEqual([]);
    expect(await race(get)).toEqual(ALL_TRUE);
    await app.close();
    expect(events).toEqual(["+Db", "+Cache", "+Repo", "-Repo", "-Cache", "-Db"]);
  });

  test.each([
    ["passes it on", (scope) => scope.resolve(Db)],
    ["wraps it", (scope) => ({ db: scope.resolve(Db) })],
    ["caches a wrapper", instanceCachingFactory((scope) => ({ db: scope.resolve(Db) }))],
    ["makes it", instanceCachingFactory(() => new Db())],
  ])("starts once behind a factory that %s", async (_name, useFactory) => {
    services.register("made", { useFactory });
    const { app, get } = await start([using("made", (made) => (made.db ?? made).isOpen)], { strict: true });
    services.registerSingleton(Db);
    expect(await race(get)).toEqual(ALL_TRUE);
    expect(events).toEqual(["+Db"]);
    await app.close();
    expect(events).toEqual(["+Db", "-Db"]);
  });

  test("is a 500 if it fails to start, and the next request tries again", async () => {
    let tries = 0;
    class Flaky extends Hooked {
      override async open() {
        if (++tries === 1) throw new Error("not yet");
        await super.open();
      }
    }
    services.register("made", { useFactory: (scope) => scope.resolve(Flaky) });
    const { get } = await start([using("made")]);
    services.registerSingleton(Flaky);
    expect([(await get("/r")).status, (await get("/r")).json]).toEqual([500, [true]]);
  });
});

describe("what is built for a request", () => {
  test("starts before the method and stops with the request: services, beans and resources", async () => {
    class Query extends Hooked {
      @QueryParam("q") q: string;
    }
    @Path("r")
    @Guard((_request, root: Root) => root.isOpen)
    class Root extends Hooked {
      @Inject repo: Repo;
      @Inject db: Db;
      @GET get(@BeanParam query: Query) {
        events.push(`get ${query.isOpen}`);
      }
    }
    @Path("r")
    class Pooled extends Hooked {
      @POST post() {}
    }
    services.register(Db, Db, { lifecycle: Lifecycle.ContainerScoped });
    const { get, app } = await start([Root, Pooled], { strict: true });
    expect((await get("/r")).status).toBe(204);
    await app.close();
    expect(events.join(" ")).toBe("+Db +Cache +Repo +Root +Query get true -Query -Root -Repo -Cache -Db");
  });

  test("fails the request if it cannot start, and only what has started is stopped", async () => {
    const { get, logs, app } = await start([using(Broken)]);
    expect((await get("/r")).status).toBe(500);
    await app.close();
    expect([events, loggedErrors(logs)]).toEqual([["+Db", "-Db"], "no route to the database"]);
  });

  test("is waited for behind a locator, and is loud where it cannot be", async () => {
    class Child extends Hooked {
      @GET get() {
        return [this.isOpen];
      }
    }
    @Path("r")
    class Root {
      @Context resources: ResourceContext;
      @GET now() {
        return this.resources.getResource(Child).get();
      }
      @Path("{how}") child(@PathParam("how") how: string): unknown {
        return how === "class" ? Child : how === "new" ? new Child() : this.resources.getResource(Child);
      }
    }
    const warnings = watchWarnings();
    const { get, logs } = await start([Root]);
    for (const how of ["class", "got"]) expect((await get(`/r/${how}`)).json).toEqual([true]);
    expect(await warnings()).toEqual([]);
    expect((await get("/r/new")).json).toEqual([false]);
    expect(await warnings()).toEqual([expect.stringMatching(/^ignored-decorator Child: @PostConstruct/)]);
    expect((await get("/r")).status).toBe(500);
    expect(loggedErrors(logs)).toMatch(/^Child: ResourceContext cannot wait/);
  });

  test("is loud if delay builds it and its start is asynchronous", async () => {
    const { get, logs } = await start([using(delay(() => Db))]);
    expect((await get("/r")).status).toBe(500);
    expect(loggedErrors(logs)).toMatch(/^Db: delay\(\) cannot wait/);
  });

  test.each([
    ["resolves", (scope) => scope.resolve(Db)],
    ["makes once a request", instancePerContainerCachingFactory(() => new Db())],
  ])("includes what a factory %s", async (_name, useFactory) => {
    services.register("made", { useFactory });
    const { get } = await start([using("made")], { strict: true });
    expect(await race(get)).toEqual(ALL_TRUE);
    await until(() => events.length === 8);
    expect(events.filter((event) => event === "-Db")).toHaveLength(4);
  });

  test("must not be kept by a factory, and a factory that makes many says so", async () => {
    let kept: unknown;
    services.register("kept", { useFactory: (scope) => (kept ??= { db: scope.resolve(Db) }) });
    services.register("many", { useFactory: () => new Cache() });
    const keeping = await start([using("kept")]);
    expect([(await keeping.get("/r")).status, (await keeping.get("/r")).status]).toEqual([200, 500]);
    expect(loggedErrors(keeping.logs)).toMatch(/instanceCachingFactory.*captured-request/);
    const warnings = watchWarnings();
    expect(await race((await start([using("many")])).get)).toEqual(ALL_TRUE);
    expect(await warnings()).toEqual([expect.stringMatching(/^undisposed-service Cache: a factory makes one after/)]);
  });
});

describe("close() stops services after", () => {
  async function abandon(use, options = {}) {
    services.registerSingleton(Db);
    @Path("r")
    class Root {
      @Inject db: Db;
      @GET get() {
        return use(this.db);
      }
    }
    const server = await start([Root], options);
    const wire = await openSocket(server.port);
    wire.request("GET /r");
    await until(() => events.includes("running"));
    wire.socket.destroy();
    await server.app.close();
    return server;
  }

  test("a method whose client has gone", async () => {
    await abandon(async (db) => {
      events.push("running");
      await sleep(200);
      events.push(`done ${db.isOpen}`);
    });
    expect(events).toEqual(["+Db", "running", "done true", "-Db"]);
  });

  test("a stream's own clean-up", async () => {
    await abandon(async function* (db) {
      try {
        for (events.push("running"); ; await sleep(5)) yield "more";
      } finally {
        await sleep(200);
        events.push(`done ${db.isOpen}`);
      }
    });
    expect(events).toEqual(["+Db", "running", "done true", "-Db"]);
  });

  test("limits.closeWait, if such a method hangs", async () => {
    const { logs } = await abandon(() => new Promise(() => events.push("running")), { limits: { closeWait: 100 } });
    expect(events.at(-1)).toBe("-Db");
    expect(loggedErrors(logs)).toBe("A request is still running after limits.closeWait");
  });
});

test("a request that a hook has held until the services have stopped does not reach them", async () => {
  let release: (() => void) | undefined;
  services.registerSingleton(Db);
  const app = await build([using(Db, (db) => events.push(`used ${db.isOpen}`))]);
  app.addHook("onRequest", () => new Promise<void>((resolve) => (release = resolve)));
  const answer = app.inject("/r").then(({ statusCode }) => statusCode);
  await until(() => release !== undefined);
  await app.close();
  release?.();
  expect([await answer, events]).toEqual([503, ["+Db", "-Db"]]);
});

describe("start-up tells of a hook", () => {
  test("that cannot be called", async () => {
    @Path("r")
    class Root {
      @PostConstruct static early() {}
      @PostConstruct open(_db: Db) {}
      @PreDestroy @GET get() {}
    }
    class Bundle extends Feature {
      providers = [];
      @PreDestroy shut() {}
    }
    const faults = (await faultsOf([Root], { providers: [new Bundle([])] })).join("\n");
    for (const part of ["on a static member", "with parameters", "that serves requests", "Bundle is a Feature"])
      expect(faults).toContain(part);
  });

  test("on an entity or a supplied context", async () => {
    class Input {
      @PostConstruct check() {}
    }
    @Supplies(Db)
    class Supplier {
      getContext() {}
    }
    @Path("r")
    class Root {
      @POST post(@Body(Input) _input: Input) {}
    }
    expect(await warningsOf([Root], { providers: [Supplier] })).toEqual([
      expect.stringMatching(/^ignored-decorator Supplier: .* the Db that it supplies/),
      expect.stringMatching(/^ignored-decorator Input.check: @PostConstruct does nothing here/),
    ]);
  });
});
