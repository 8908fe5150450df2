import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Context, createApp, GET, Inject, Path, PostConstruct, QueryParam, UriInfo } from "guernsey";
import {
  container,
  delay,
  inject,
  injectAll,
  injectable,
  instanceCachingFactory,
  Lifecycle,
  predicateAwareClassFactory,
} from "tsyringe";
import { beforeEach, describe, expect, test } from "vitest";
import { faultsOf, loggedErrors, watchWarnings } from "../support/faults.js";
import { serve } from "../support/server.js";
import { until } from "../support/wire.js";

let services: typeof container;
let opened: number;
class Db {
  readonly number = ++opened;
}
const open = () => sleep(10).then(() => new Db());
beforeEach(() => {
  opened = 0;
  services = container.createChildContainer().register("db", { useFactory: open });
});
const start = (resources, options = {}) => serve(resources, { container: services, ...options });

function using(token, use) {
  @Path("r")
  class Root {
    @Inject(token) value;
    @GET async get() {
      return [await use(this.value)];
    }
  }
  return Root;
}

describe("an asynchronous factory", () => {
  test("gives its product to constructors, fields and parameters, at any depth, and nothing is built twice", async () => {
    let built = 0;
    class Sibling {
      readonly number = ++built;
    }
    @injectable()
    class Repo {
      @Inject("db") second: Db;
      constructor(
        readonly sibling: Sibling,
        @inject("db") readonly first: Db,
      ) {}
    }
    @Path("r")
    @injectable()
    class Root {
      constructor(
        readonly repo: Repo,
        @injectAll("db") readonly all: Db[],
      ) {}
      @GET get(@QueryParam("q") q: string, @Inject("db") db: Db) {
        return [q, ...[this.repo.first, this.repo.second, this.all[0], db].map(({ number }) => number)];
      }
    }
    services.register(Repo, Repo, { lifecycle: Lifecycle.ContainerScoped });
    const { get } = await start([Root], { strict: true });
    expect((await get("/r?q=a")).json).toEqual(["a", 1, 2, 3, 4]);
    expect([built, opened]).toEqual([1, 4]);
  });

  test("runs once for a singleton that racing requests need", async () => {
    @injectable()
    class Repo {
      constructor(@inject("db") readonly db: Db) {}
    }
    services.registerSingleton(Repo);
    const { get } = await start([using(Repo, ({ db }) => db.number)], { strict: true });
    const answers = await Promise.all([1, 2, 3].map(() => get("/r")));
    expect([answers.flatMap(({ json }) => json), opened]).toEqual([[1, 1, 1], 1]);
  });

  test("serves providers, and a singleton behind an undeclared locator", async () => {
    let built = 0;
    @injectable()
    class Filter {
      @Inject("db") other: Db;
      constructor(@inject("db") readonly db: Db) {
        built++;
      }
      filterResponse(_request, response) {
        response.headers.set("x-db", `${this.db.number} ${this.other.number}`);
      }
    }
    class Late {
      @Inject("db") db: Db;
      @GET get() {
        return [this.db.number];
      }
    }
    @Path("/")
    class Root {
      @Path("r") late(): unknown {
        return Late;
      }
    }
    services.registerSingleton(Late);
    const { get } = await start([Root], { providers: [Filter], strict: true });
    const { headers, json } = await get("/r");
    expect([headers["x-db"], json, built]).toEqual(["1 2", [3], 1]);
  });

  test("leaves in order the providers that were built before start-up waited for it", async () => {
    class Where {
      @Context uri: UriInfo;
    }
    class Clock {
      isStarted = false;
      @PostConstruct start() {
        this.isStarted = true;
      }
    }
    class Early {
      @Inject("where") where: Where;
      @Inject(delay(() => Clock)) clock: Clock;
      filterResponse(_request, response) {
        response.entity = [this.where.uri.path, this.clock.isStarted];
      }
    }
    class Waiting {
      @Inject("db") db: Db;
      filterRequest() {}
    }
    services.register("where", { useFactory: (scope) => scope.resolve(Where) });
    const { get } = await start([using(Db, String)], { providers: [Early, Waiting] });
    expect((await get("/r")).json).toEqual(["r", true]);
  });

  test("serves an instance that a dynamic feature makes", async () => {
    class Stamp {
      @Inject("db") db: Db;
      filterResponse(_request, response) {
        response.entity = [this.db.number];
      }
    }
    let asked = 0;
    class Stamping {
      configure(_resource, context) {
        if (++asked > 1) throw new Error("It was asked twice for one method");
        context.register(new Stamp());
      }
    }
    services.registerInstance("name", "a");
    const { get } = await start([using("name", String)], { providers: [Stamping] });
    expect([(await get("/r")).json, opened]).toEqual([[1], 1]);
  });

  test("that rejects stops start-up where that needs it, and else fails only its request", async () => {
    let isDown = true;
    services.register("db", { useFactory: async () => (isDown ? Promise.reject(new Error("down")) : new Db()) });
    @injectable()
    class Lazy {
      constructor(@inject("db") readonly db: Db) {}
    }
    class Eager extends Lazy {
      @PostConstruct open() {}
    }
    services.registerSingleton(Lazy).registerSingleton(Eager);
    const app = await createApp({ resources: [using(Eager, String)], container: services, strict: true });
    await expect(app.ready()).rejects.toThrow("down");
    services.register(Eager, { useValue: {} });
    const { get, logs } = await start([using(Lazy, ({ db }) => db.number)], { strict: true });
    expect([(await get("/r")).status, loggedErrors(logs)]).toEqual([500, "down"]);
    isDown = false;
    expect((await get("/r")).json).toEqual([1]);
  });

  test("still gives its promise to code that is written for one", async () => {
    @Path("r")
    class Typed {
      @Inject("db") db: Promise<Db>;
      @Inject("value") value;
      @GET get() {
        return [this.db instanceof Promise, this.value instanceof Promise];
      }
    }
    @Path("chained")
    @injectable()
    class Chained {
      constructor(@inject("db") readonly db: Promise<Db>) {}
      @GET get() {
        return this.db.then((db) => [db instanceof Db]);
      }
    }
    const warnings = watchWarnings();
    services.registerInstance("value", Promise.resolve(1));
    const { get } = await start([Typed, Chained]);
    expect([(await get("/r")).json, await warnings()]).toEqual([[true, true], []]);
    expect((await get("/chained")).json).toEqual([true]);
    expect(await warnings()).toEqual([expect.stringMatching(/^unawaited-factory Chained constructor, parameter 1/)]);
  });

  test("says so where another factory builds the class that needs it", async () => {
    class Repo {
      @Inject("db") db: Db;
    }
    services.register("repo", { useFactory: (scope) => scope.resolve(Repo) });
    const { get, logs } = await start([using("repo", String)], { strict: true });
    expect((await get("/r")).status).toBe(500);
    expect(loggedErrors(logs)).toMatch(/^Repo.db: .*unawaited-factory/);
  });
});

describe("a disposable that a factory resolves", () => {
  let disposed: number;
  let made: WeakRef<object>[];
  class Handle {
    constructor() {
      made.push(new WeakRef(this));
    }
    dispose() {
      disposed++;
    }
  }
  async function twenty(useFactory, options = {}) {
    [disposed, made] = [0, []];
    services.register("made", { useFactory });
    const { get, app } = await start([using("made", () => 1)], options);
    for (let count = 0; count < 20; count++) expect((await get("/r")).status).toBe(200);
    return app;
  }

  test("does not pile up in the container, and a warning tells that it is not disposed", async () => {
    const warnings = watchWarnings();
    await twenty((scope) => scope.resolve(Handle));
    setFlagsFromString("--expose-gc");
    const collect = runInNewContext("gc");
    await until(() => {
      collect();
      return sleep(1).then(() => (services as never as { disposables: Set<object> }).disposables.size <= 1);
    });
    expect(made.filter((one) => one.deref()).length).toBeLessThanOrEqual(1);
    expect(await warnings()).toEqual([expect.stringMatching(/^undisposed-service Handle/)]);
  });

  test("is disposed with its request under strict", async () => {
    await twenty((scope) => ({ handle: scope.resolve(Handle) }), { strict: true });
    await until(() => disposed === 20);
    await services.dispose();
    expect(disposed).toBe(20);
  });

  test("is disposed with its request once predicateAwareClassFactory has shown that it does not cache", async () => {
    await twenty(
      predicateAwareClassFactory(() => true, Handle, Handle, false),
      { strict: true },
    );
    await until(() => disposed === 18);
    await services.dispose();
    expect(disposed).toBe(20);
  });

  test.each([false, true])("is left to container.dispose() if the factory caches (strict: %s)", async (strict) => {
    let kept: unknown;
    const warnings = watchWarnings();
    const resolve = (scope) => scope.resolve(Handle);
    const app = await twenty(strict ? instanceCachingFactory(resolve) : (scope) => (kept ??= resolve(scope)), {
      strict,
    });
    await app.close();
    expect([disposed, await warnings()]).toEqual([0, []]);
    await services.dispose();
    expect(disposed).toBe(1);
  });
});

test("beforeResolution and afterResolution fire for roots and sub-resources", async () => {
  class Child {
    @QueryParam("q") q: string;
    mark = "";
    @GET get() {
      return this.mark;
    }
  }
  @Path("r")
  class Root {
    @Path("child") child() {
      return Child;
    }
  }
  const seen: string[] = [];
  services.beforeResolution(Root, () => seen.push("before"));
  services.afterResolution(Root, (_token, root) => seen.push(`after ${root instanceof Root}`), { frequency: "Once" });
  const { get } = await start([Root]);
  services.afterResolution(Child, (_token, child) => Object.assign(child, { mark: `saw ${(child as Child).q}` }));
  expect([(await get("/r/child?q=1")).text, (await get("/r/child?q=2")).text]).toEqual(["saw 1", "saw 2"]);
  expect(seen).toEqual(["before", "after true", "before"]);
});

test("a container without the private members that Guernsey uses stops start-up", async () => {
  const Root = using(Db, String);
  const renamed = Object.assign(container.createChildContainer(), { construct: undefined, disposables: [] });
  expect(await faultsOf([Root], { container: renamed })).toEqual([
    expect.stringMatching(
      /^unsupported-container container: .* lacks construct, disposables\. Install tsyringe@~4\.10/,
    ),
  ]);
  expect((await faultsOf([Root], { container: {} }))[0]).toContain("lacks isRegistered, resolve");
});
