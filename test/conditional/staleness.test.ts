import { Context, GET, Inject, Path, PreMatching, PUT, ResourceContext, Supplies, Validators } from "guernsey";
import { container, Lifecycle } from "tsyringe";
import { describe, expect, test } from "vitest";
import { serve } from "../support/server.js";
import { gate, race, SlowStore } from "./support.js";

const FIRST = { "if-match": '"1"' };

describe("what a request loaded before its turn is stale:", () => {
  function setUp() {
    const store = new SlowStore({ a: "old" });
    class Row {}
    @Supplies(Row)
    class Rows {
      getContext() {
        return store.read("a");
      }
    }
    class RowCache {
      row = store.read("a");
    }
    class Item {
      constructor(readonly row) {}
      @Validators current() {
        return { etag: this.row.version };
      }
      @PUT write() {
        return store.write("a", "new");
      }
    }
    const services = container
      .createChildContainer()
      .register(RowCache, RowCache, { lifecycle: Lifecycle.ContainerScoped });
    const run = async (Root, ...providers) => {
      const { put } = await serve([Root], { providers: [Rows, ...providers], container: services });
      return race(20, () => put("/items/a", "", FIRST));
    };
    return { Row, RowCache, Item, run };
  }

  test("a supplied context that a locator takes", async () => {
    const { Row, Item, run } = setUp();
    @Path("items")
    class Items {
      @Path("a") item(@Context(Row) row) {
        return new Item(row);
      }
    }
    expect(await run(Items)).toEqual({ 204: 1, 412: 19 });
  });

  test("a request-scoped cache", async () => {
    const { RowCache, Item, run } = setUp();
    @Path("items")
    class Items {
      @Path("a") async item(@Inject(RowCache) cache) {
        return new Item(await cache.row);
      }
    }
    expect(await run(Items)).toEqual({ 204: 1, 412: 19 });
  });

  test("a cache that a filter has warmed, with no locator on the way", async () => {
    const { RowCache, Item, run } = setUp();
    class Warm {
      @Context(ResourceContext) resources;
      async filterRequest() {
        await this.resources.getResource(RowCache).row;
      }
    }
    @Path("items/a")
    class Root extends Item {
      constructor(@Inject(RowCache) readonly cache) {
        super(undefined);
      }
      override async current() {
        return { etag: (await this.cache.row).version };
      }
    }
    expect(await run(Root, Warm)).toEqual({ 204: 1, 412: 19 });
  });
});

test.each([[[]], [[PreMatching]]])("a filter that fills a context fills it again", async (decorators) => {
  const store = new SlowStore({ a: "old" });
  class Session {}
  @Supplies(Session)
  class SignIn {
    @Context(Session) session;
    getContext() {
      return new Session();
    }
    filterRequest(request) {
      if (decorators.length > 0) request.setRequestUri("a");
      this.session.user = "ann";
    }
  }
  for (const decorate of decorators) decorate(SignIn);
  @Path("a")
  class Item {
    @Validators current() {
      return {};
    }
    @PUT async write(@Context(Session) session) {
      await store.write("a", "new");
      return session.user;
    }
  }
  const { put } = await serve([Item], { providers: [SignIn] });
  expect(await Promise.all([1, 2, 3].map(async () => (await put("/a")).text))).toEqual(["ann", "ann", "ann"]);
});

describe("a read never sends a tag that is newer than its body", () => {
  async function serveItem(from) {
    const state = { row: { text: "one", version: 1 }, pause: undefined, loads: 0 };
    const loaded = gate();
    const load = async () => {
      const { row, pause } = state;
      state.pause = undefined;
      state.loads++;
      loaded.open();
      await pause;
      return row;
    };
    class Row {}
    @Supplies(Row)
    class Rows {
      getContext = load;
    }
    class Item {
      constructor(readonly row) {}
      @Validators current() {
        return from.includes("asynchronous")
          ? Promise.resolve({ etag: state.row.version })
          : { etag: state.row.version };
      }
      @GET read() {
        return this.row.text;
      }
      @PUT write(text: string) {
        state.row = { text, version: state.row.version + 1 };
      }
    }
    @Path("items")
    class Items {
      @Path("a") async item() {
        return new Item(await load());
      }
    }
    @Path("items/a")
    class Root extends Item {
      constructor(@Context(Row) row) {
        super(row);
      }
    }
    const server = await serve([from.includes("locator") ? Items : Root], { providers: [Rows] });
    const readAround = async (write) => {
      const resume = gate();
      state.pause = resume.opened;
      const reading = server.get("/items/a");
      await loaded.opened;
      await write();
      resume.open();
      const { text, headers } = await reading;
      return [text, headers.etag];
    };
    return { ...server, state, readAround };
  }

  test.each(["a locator", "a locator, with asynchronous validators", "a constructor"])(
    "if a write lands after %s has loaded it",
    async (from) => {
      const { readAround, put } = await serveItem(from);
      expect(await readAround(() => put("/items/a", "two"))).toEqual(["two", '"2"']);
    },
  );

  test("if another process writes after a locator has loaded it", async () => {
    const { readAround, state } = await serveItem("a locator, with asynchronous validators");
    expect(await readAround(() => Object.assign(state, { row: { text: "two", version: 2 } }))).toEqual(["two", '"2"']);
  });

  test("and loads it once if nothing could have come between", async () => {
    const { get, state } = await serveItem("a locator");
    await get("/items/a");
    expect(state.loads).toBe(1);
  });
});
