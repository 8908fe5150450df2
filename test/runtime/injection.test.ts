import { request as httpRequest } from "node:http";
import { setImmediate, setTimeout } from "node:timers/promises";
import { inspect } from "node:util";
import {
  Context,
  DELETE,
  GET,
  HttpHeaders,
  Inject,
  Path,
  PathParam,
  QueryParam,
  ResourceContext,
  Supplies,
  UriInfo,
} from "guernsey";
import {
  container,
  delay,
  inject,
  injectAll,
  injectable,
  injectWithTransform,
  instanceCachingFactory,
  instancePerContainerCachingFactory,
  Lifecycle,
  scoped,
  singleton,
} from "tsyringe";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { faultsOf, loggedErrors } from "../support/faults.js";
import { serve } from "../support/server.js";

/** A root at /r that answers with what `use` makes of one injected field. */
function using(decorator, use) {
  @Path("r")
  class Root {
    @decorator value;
    @GET get() {
      return use(this.value);
    }
  }
  return Root;
}

describe("tsyringe", () => {
  test("serves classes, tokens, lists, factories, transforms and delay to a new instance each time", async () => {
    class Counter {
      count = 0;
    }
    class Upper {
      transform(text, suffix) {
        return text.toUpperCase() + suffix;
      }
    }
    @injectable()
    class Hen {
      constructor(@inject(delay(() => Egg)) readonly egg) {}
    }
    @injectable()
    class Egg {
      name = "egg";
      constructor(readonly hen: Hen) {}
    }
    @Path("r")
    @injectable()
    class Root {
      calls = 0;
      @Inject("alias") alias;
      constructor(
        readonly counter: Counter,
        readonly hen: Hen,
        @injectAll("word") readonly words,
        @inject("made") readonly made,
        @injectWithTransform("word", Upper, "!") readonly loud,
        @inject("missing", { isOptional: true }) readonly missing,
        readonly fallback = "default",
      ) {}
      @GET get(@Inject counter: Counter) {
        const { words, made, loud, alias, fallback } = this;
        return [
          ++this.calls,
          ++counter.count,
          counter === this.counter,
          this.hen.egg.name,
          words,
          made,
          loud,
          alias,
          fallback,
        ];
      }
    }
    const services = container
      .createChildContainer()
      .registerSingleton(Counter)
      .register("word", { useValue: "a" })
      .register("word", { useValue: "b" })
      .register("alias", { useToken: "word" })
      .register("made", { useFactory: (scope) => `made of ${scope.resolve("word")}` });
    const { get } = await serve([Root], { container: services });
    await get("/r");
    expect((await get("/r")).json).toEqual([1, 2, true, "egg", ["a", "b"], "made of b", "B!", "b", "default"]);
  });

  test("gives each application the services of its own container", async () => {
    const Root = using(Inject("name"), (name) => name);
    const start = (name) =>
      serve([Root], { container: container.createChildContainer().registerInstance("name", name) });
    const [one, two] = [await start("one"), await start("two")];
    expect([(await one.get("/r")).text, (await two.get("/r")).text]).toEqual(["one", "two"]);
  });

  test("builds a resource that is registered, and shares a resolution-scoped service within it", async () => {
    @scoped(Lifecycle.ResolutionScoped)
    class Unit {}
    @Path("r")
    class Root {
      @QueryParam("q") q: string;
      @Inject a: Unit;
      @Inject b: Unit;
      @GET get() {
        return [this.q, this.a === this.b];
      }
    }
    for (const provider of [{ useClass: Root }, { useFactory: () => Object.assign(new Root(), { a: 1, b: 1 }) }]) {
      const { get } = await serve([Root], { container: container.createChildContainer().register(Root, provider) });
      expect([(await get("/r?q=1")).json, (await get("/r?q=2")).json]).toEqual([
        ["1", true],
        ["2", true],
      ]);
    }
  });

  test("a missing token and a cycle stop start-up", async () => {
    class Loop {
      @Inject("loop") next;
    }
    const services = container.createChildContainer().register("loop", Loop);
    expect(await faultsOf([using(Inject("nothing"), String)])).toEqual([
      expect.stringMatching(/^unresolvable-service Root\.value: the token "nothing" is not registered/),
    ]);
    expect((await faultsOf([using(Inject("loop"), String)], { container: services }))[0]).toContain("Loop → Loop");
  });
});

describe("a request-scoped service", () => {
  async function start() {
    const events = [];
    @singleton()
    class Pool {
      dispose() {
        events.push("pool disposed");
      }
    }
    @scoped(Lifecycle.ContainerScoped)
    class Unit {
      constructor(
        _pool: Pool,
        @Context readonly uri: UriInfo,
      ) {
        events.push("made");
      }
      async dispose() {
        events.push("disposed");
      }
    }
    @injectable()
    class Child {
      constructor(
        readonly unit: Unit,
        @inject("made") readonly made,
      ) {}
      @GET async get(@PathParam("how") how: string, @Context signal: AbortSignal, @Context uri: UriInfo) {
        events.push("running");
        if (how === "fail") throw new Error("failed");
        if (how === "wait") await new Promise((resolve) => signal.addEventListener("abort", resolve));
        return [this.unit === uri.matchedResources[1].unit, this.unit === this.made.unit, this.unit.uri.path];
      }
      @DELETE dispose() {
        events.push("deleted");
      }
    }
    @Path("r")
    class Root {
      @Inject unit: Unit;
      @Path("{how}") child(@Context resources: ResourceContext) {
        return resources.getResource(Child);
      }
    }
    const services = container.createChildContainer();
    services.register("made", { useFactory: instancePerContainerCachingFactory((c) => ({ unit: c.resolve(Unit) })) });
    const server = await serve([Root], { container: services });
    const disposed = async () => {
      await vi.waitFor(() => expect(events).toContain("disposed"));
      expect(events.splice(0)).toEqual(["made", "running", "disposed"]);
    };
    return { ...server, events, disposed };
  }

  test("is made once a request and disposed with it, and neither singletons nor resources are", async () => {
    const { get, disposed } = await start();
    for (const how of ["a", "b"]) {
      expect((await get(`/r/${how}`)).json).toEqual([true, true, `r/${how}`]);
      await disposed();
    }
  });

  test("is disposed when the request fails", async () => {
    const { get, disposed } = await start();
    expect((await get("/r/fail")).status).toBe(500);
    await disposed();
  });

  test("is disposed when the request is abandoned", async () => {
    const { url, events, disposed } = await start();
    const request = httpRequest(`${url}/r/wait`).on("error", () => {});
    request.end();
    await vi.waitFor(() => expect(events).toContain("running"));
    request.destroy();
    await disposed();
  });
});

describe("a singleton", () => {
  @singleton()
  class Whereabouts {
    @Context headers: HttpHeaders;
    constructor(@Context readonly uri: UriInfo) {}
    async tell() {
      await setTimeout(Math.random() * 5);
      return `${this.uri.queryParameters.get("n")} ${this.headers.getHeaderString("x-n")}`;
    }
  }

  test("sees the current request across awaits: 1,000 interleaved requests keep to their own values", async () => {
    @scoped(Lifecycle.ContainerScoped)
    class Note {
      @QueryParam("n") n: string;
    }
    class Leaf {
      @PathParam("id") id: string;
      @Inject note: Note;
      @Inject whereabouts: Whereabouts;
      @GET async get() {
        const told = await this.whereabouts.tell();
        return `${this.id} ${this.note.n} ${told}`;
      }
    }
    @Path("r")
    @singleton()
    class Root {
      @Context uri: UriInfo;
      @Path("{id}") async leaf() {
        await setTimeout(Math.random() * 5);
        return Number(this.uri.pathParameters.id) % 2 ? Leaf : new Leaf();
      }
    }
    let arrived = 0;
    let release: () => void;
    const allArrived = new Promise<void>((resolve) => {
      release = resolve;
    });
    class Stamp {
      @Context uri: UriInfo;
      async filterRequest() {
        if (++arrived === 1000) release();
        await allArrived;
      }
      async filterResponse(_request, response) {
        await setImmediate();
        response.headers.set("x-path", this.uri.path);
      }
    }
    const { get } = await serve([Root], { providers: [Stamp] });
    const numbers = Array.from({ length: 1000 }, (_, n) => n);
    const answers = await Promise.all(numbers.map((n) => get(`/r/${n}?n=${n}`, { "x-n": n })));
    expect(answers.map(({ text, headers }) => `${text} ${headers["x-path"]}`)).toEqual(
      numbers.map((n) => `${n} ${n} ${n} ${n} r/${n}`),
    );
  });

  test("serves two applications, and its context objects throw outside a request", async () => {
    const Root = using(Inject(Whereabouts), (whereabouts) => whereabouts.tell());
    for (const { get } of [await serve([Root]), await serve([Root])]) {
      expect((await get("/r?n=1", { "x-n": "2" })).text).toBe("1 2");
    }
    const { uri } = container.resolve(Whereabouts);
    expect(() => uri.path).toThrow(/UriInfo: it was used outside its request/);
    expect(uri).toBeInstanceOf(UriInfo);
    expect(() => inspect(uri)).not.toThrow();
  });

  test("may be a listed instance, a factory's product, or first met behind a locator", async () => {
    class Holder {
      @Context uri: UriInfo;
    }
    @singleton()
    class Late {
      @Context uri: UriInfo;
      @GET async get() {
        await setImmediate();
        return this.uri.path;
      }
    }
    @Path("r")
    class Locating {
      @Path("{any}") late() {
        return Late;
      }
    }
    const pathOf = async (uri) => {
      await setImmediate();
      return uri.queryParameters.get("n");
    };
    const factory = { useFactory: instanceCachingFactory((scope) => scope.resolve(Holder)) };
    const listed = await serve([new (using(Context(UriInfo), pathOf))()]);
    const made = await serve([using(Inject("made"), ({ uri }) => pathOf(uri))], {
      container: container.createChildContainer().register("made", factory),
    });
    const late = await serve([Locating]);
    for (const n of ["1", "2"]) {
      expect((await listed.get(`/r?n=${n}`)).text).toBe(n);
      expect((await made.get(`/r?n=${n}`)).text).toBe(n);
      expect((await late.get(`/r/${n}`)).text).toBe(`r/${n}`);
    }
  });

  test("that would keep one request's value stops start-up", async () => {
    @scoped(Lifecycle.ContainerScoped)
    class Unit {}
    @injectable()
    class Between {
      constructor(readonly unit: Unit) {}
    }
    @singleton()
    class Keeper {
      constructor(readonly between: Between) {}
    }
    class Filter {
      @QueryParam("q") q: string;
      filterRequest() {}
    }
    const Listed = using(QueryParam("q", String), String);
    expect(await faultsOf([using(Inject(Keeper), String)], { providers: [Filter] })).toEqual([
      expect.stringMatching(/^captured-request Filter\.q: Filter is shared/),
      expect.stringMatching(/^captured-request Between constructor, parameter 1: Keeper .* request-scoped Unit/),
    ]);
    expect(await faultsOf([new Listed()])).toEqual([expect.stringMatching(/^captured-request Root\.value/)]);
  });

  test("that gets at one request's value through a factory is a logged 500", async () => {
    @scoped(Lifecycle.ContainerScoped)
    class Unit {}
    class Query {
      @QueryParam("q") q: string;
    }
    for (const Captured of [Unit, Query]) {
      class Keeper {
        @Inject("made") made;
      }
      const services = container.createChildContainer().register("made", { useFactory: (c) => c.resolve(Captured) });
      services.register("keeper", { useFactory: (c) => c.resolve(Keeper) }).registerSingleton(Keeper);
      const { get, logs } = await serve([using(Inject("keeper"), String)], { container: services });
      expect((await get("/r?q=1")).status).toBe(500);
      expect(loggedErrors(logs)).toMatch(new RegExp(`^${Captured.name}.*captured-request`));
    }
  });

  test("that was resolved without its @Context parameters stops start-up", async () => {
    @singleton()
    class Early {
      constructor(@Context readonly uri: UriInfo) {}
    }
    container.resolve(Early);
    expect((await faultsOf([using(Inject(Early), String)]))[0]).toMatch(/Early: it was resolved before start-up/);
  });
});

describe("a context type of the application's own", () => {
  class Tenant {
    constructor(public name: string) {}
  }
  const supplying = (getContext) => {
    @Supplies(Tenant)
    class Tenants {
      getContext = getContext;
    }
    return { providers: [Tenants] };
  };
  const fromHeader = (request) => new Tenant(request.getHeaderString("x-tenant"));
  @singleton()
  class Billing {
    @Context tenant: Tenant;
  }

  test.each([fromHeader, async (request) => fromHeader(request)])("is computed once a request", async (compute) => {
    const getContext = vi.fn(compute);
    @Path("r")
    class Root {
      @Context tenant: Tenant;
      @Inject billing: Billing;
      @GET get(@Context tenant: Tenant) {
        this.billing.tenant.name += "!";
        return [tenant === this.tenant, { ...this.billing.tenant }, "name" in this.billing.tenant];
      }
    }
    const { get } = await serve([Root], supplying(getContext));
    for (const name of ["a", "b"]) {
      expect((await get("/r", { "x-tenant": name })).json).toEqual([true, { name: `${name}!` }, true]);
    }
    expect(getContext).toHaveBeenCalledTimes(2);
  });

  test("that is still being computed is a logged 500 to what cannot wait", async () => {
    class Service {
      @Context tenant: Tenant;
      @QueryParam("q", z.string().optional()) q;
    }
    for (const Holder of [Billing, Service]) {
      const Root = using(Inject(Holder), ({ tenant }) => tenant.name);
      const { get, logs } = await serve(
        [Root],
        supplying(() => Promise.reject(new Error("down"))),
      );
      expect((await get("/r")).status).toBe(500);
      expect(loggedErrors(logs)).toContain("wrong-stage");
    }
  });

  test("with no supplier stops start-up", async () => {
    expect(await faultsOf([using(Context(Tenant), String)])).toEqual([expect.stringContaining("@Supplies")]);
  });
});
