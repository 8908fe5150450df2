import { request as httpRequest } from "node:http";
import { Context, DELETE, Path, PathParam, PUT, Response, UriInfo, Validators } from "guernsey";
import { describe, expect, test, vi } from "vitest";
import { serve } from "../support/server.js";
import { gate, race, SlowStore } from "./support.js";

const FIRST = { "if-match": '"1"' };

describe("spellings of one resource share its turn", () => {
  async function raceOver(paths, keyOf = (id: string) => id) {
    const store = new SlowStore({ key: "old" });
    const expected = keyOf(decodeURIComponent(paths[0].slice("/items/".length)));
    class Item {
      @PathParam("id") id!: string;
      @Validators async current() {
        return keyOf(this.id) === expected ? { etag: (await store.read("key")).version } : null;
      }
      @PUT write() {
        return store.write("key", "new");
      }
    }
    @Path("items/{id}")
    class OneSegment extends Item {}
    @Path("items/{id: .+}")
    class AnyDepth extends Item {}
    const { put } = await serve([expected.includes("/") ? AnyDepth : OneSegment]);
    for (const path of paths) expect((await put(path, "", { "if-none-match": "*" })).status, path).toBe(412);
    return race(40, (n) => put(paths[n % paths.length], "", FIRST));
  }

  test.each([
    ["escapes", ["/items/%C3%A9,", "/items/%c3%a9%2C", "/items/%C3%A9%2c"], undefined],
    ["slashes, matrix and query", ["/items/a", "/items/a/", "/items;v=1/a;w=2", "/items/%61?x=1"], undefined],
    ["an encoded slash", ["/items/a/b", "/items/a%2Fb"], undefined],
    ["numbers", ["/items/7", "/items/07", "/items/+7", "/items/7.0", "/items/0x7"], (id) => String(Number(id))],
    ["letter case", ["/items/3f2a-b", "/items/3F2A-B"], (id) => id.toLowerCase()],
    ["Unicode forms", ["/items/%C3%A9", "/items/e%CC%81"], (id) => id.normalize()],
    ["dates", ["/items/2024-02-29", "/items/2024-02-29T01:00:00+01:00"], (id) => String(Date.parse(id))],
  ])("%s", async (_, paths, keyOf) => {
    expect(await raceOver(paths, keyOf)).toEqual({ 204: 1, 412: 39 });
  });
});

test("PUT and DELETE take turns though they name and type the variable differently", async () => {
  const store = new SlowStore({ 7: "old" });
  @Path("items")
  class Items {
    @Validators @Path("{key}") async current(@PathParam("key") key: string) {
      const row = await store.read(String(Number(key)));
      return row && { etag: row.version };
    }
    @PUT @Path("{id}") write(@PathParam("id") id: number) {
      return store.write(String(id), "new");
    }
    @DELETE @Path("{number}") remove(@PathParam("number") id: string) {
      return store.delete(String(Number(id)));
    }
  }
  const { call } = await serve([Items]);
  const tally = await race(40, (n) =>
    call(n % 2 ? "PUT" : "DELETE", n % 4 < 2 ? "/items/7" : "/items/07", { headers: FIRST }),
  );
  expect([tally[204], store.writes]).toEqual([1, 1]);
});

describe("a sub-resource that its locators have loaded", () => {
  async function serveShelf(store: SlowStore) {
    const located = vi.fn();
    const guard = { filterRequest: vi.fn() };
    class Book {
      @Context uriInfo!: UriInfo;
      constructor(
        readonly id: string,
        readonly row,
      ) {}
      @Validators current() {
        return { etag: this.row.version };
      }
      @PUT async write(text: string) {
        await store.write(this.id, text);
        return { depth: this.uriInfo.matchedResources.length, template: this.uriInfo.matchedResourceTemplate };
      }
      @DELETE remove() {
        return store.delete(this.id);
      }
    }
    class Vacancy {
      constructor(readonly id: string) {}
      @Validators current() {
        return null;
      }
      @PUT async create(text: string) {
        await store.write(this.id, text);
        return Response.status(201);
      }
    }
    class Shelf {
      constructor(readonly rows) {}
      @Path("{id}") async book(@PathParam("id") id: number) {
        await store.read("");
        located();
        const row = this.rows.get(String(id));
        return row ? new Book(String(id), row) : new Vacancy(String(id));
      }
    }
    @Path("shelves")
    class Shelves {
      @Path("{shelf}") shelf() {
        return new Shelf(new Map(store.rows));
      }
    }
    return { ...(await serve([Shelves], { providers: [guard] })), located, guard };
  }

  /** Starts a PUT whose locators run now, and whose body comes when the test says. */
  async function slowPut({ port, located }, path, headers) {
    const request = httpRequest({ host: "127.0.0.1", port, method: "PUT", path, headers, agent: false });
    const status = new Promise((resolve) =>
      request.on("response", (response) => resolve(response.resume().statusCode)),
    );
    request.write("slow");
    await expect.poll(() => located.mock.calls.length).toBe(1);
    return () => request.end() && status;
  }

  test("is loaded again in its turn, so that one of 50 writers succeeds", async () => {
    const { put, guard } = await serveShelf(new SlowStore({ 7: "old" }));
    expect(await race(50, (n) => put(`/shelves/a/${n % 2 ? 7 : "07"}`, "new", FIRST))).toEqual({ 200: 1, 412: 49 });
    expect(guard.filterRequest).toHaveBeenCalledTimes(50);
  });

  test("is not stale after a write that came and went during the upload", async () => {
    const store = new SlowStore({ 7: "old" });
    const server = await serveShelf(store);
    const finish = await slowPut(server, "/shelves/a/7", FIRST);
    expect((await server.put("/shelves/a/7", "quick", FIRST)).status).toBe(200);
    expect(await finish()).toBe(412);
    expect(store.rows.get("7").value).toBe("quick");
  });

  test.each([
    [{ "if-none-match": "*" }, 412],
    [{}, 409],
  ])("is refused with %j if its locator now finds another class", async (headers, status) => {
    const server = await serveShelf(new SlowStore());
    const finish = await slowPut(server, "/shelves/a/7", headers);
    expect((await server.put("/shelves/a/7", "quick")).status).toBe(201);
    expect(await finish()).toBe(status);
  });

  test("looks the same to its method either way, and is loaded once when no one interferes", async () => {
    const { put, located } = await serveShelf(new SlowStore({ 7: "old" }));
    const { json } = await put("/shelves/a/7", "alone");
    await put("/shelves/a/7", "alone again");
    expect(located).toHaveBeenCalledTimes(2);
    expect(json).toEqual({ depth: 3, template: "/shelves/{shelf}/{id}" });
    for (const raced of await Promise.all([1, 2, 3].map(() => put("/shelves/a/7", ""))))
      expect(raced.json).toEqual(json);
  });
});

test.each([
  ["/a/1", "/a/2"],
  ["/a/1", "/b/1"],
  ["/a/1", "/a/1/notes"],
  ["/a/bc", "/ab/c"],
  ["/a/9007199254740992", "/a/9007199254740993"],
])("a writer of %s does not keep one of %s waiting", async (held, other) => {
  const [entered, finish] = [gate(), gate()];
  class Item {
    @Validators current() {
      return {};
    }
    @PUT write(text: string) {
      if (text !== "hold") return;
      entered.open();
      return finish.opened;
    }
    @Path("notes") notes() {
      return Item;
    }
  }
  @Path("{shop}")
  class Shop {
    @Path("{id}") item() {
      return Item;
    }
  }
  const { put } = await serve([Shop]);
  const holding = put(held, "hold");
  await entered.opened;
  expect((await put(other, "")).status).toBe(204);
  finish.open();
  await holding;
});
