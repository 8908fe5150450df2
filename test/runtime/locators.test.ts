import { Context, GET, Inject, Locates, Path, PathParam, QueryParam, ResourceContext, UriInfo } from "guernsey";
import { injectable } from "tsyringe";
import { describe, expect, test } from "vitest";
import { loggedErrors } from "../support/faults.js";
import { serve } from "../support/server.js";

class Shelf {
  name = "shelf";
}

@injectable()
@Path("ignored")
class Book {
  @PathParam("isbn") isbn: string;
  @QueryParam("note") note: string;
  @Inject shelf: Shelf;
  @GET read() {
    return { isbn: this.isbn, note: this.note, shelf: this.shelf.name };
  }
}

/** A root whose locator at /books/{isbn} gives what `locate` does. */
function serveLocating(locate, options = {}) {
  @Path("books")
  class Books {
    @Path("{isbn}") book(@Context resources: ResourceContext) {
      return locate(resources);
    }
  }
  return serve([Books], options);
}

test.each([
  ["a class", () => Book],
  ["an instance", () => new Book()],
  ["a promised class", async () => Book],
  ["a promised instance", async () => new Book()],
  ["an instance of an undecorated subclass", () => new (class extends Book {})()],
  ["what ResourceContext built", (resources) => resources.getResource(Book)],
  ["what ResourceContext filled", (resources) => resources.initResource(new Book())],
])("a locator may return %s, which gets its services and its parents' values", async (_, locate) => {
  const { get } = await serveLocating(locate);
  expect((await get("/books/1?note=a")).json).toEqual({ isbn: "1", note: "a", shelf: "shelf" });
  expect((await get("/books/2")).json).toEqual({ isbn: "2", shelf: "shelf" });
});

test("a field that the locator has set is kept", async () => {
  const { get } = await serveLocating(() => Object.assign(new Book(), { isbn: "mine" }));
  expect((await get("/books/1?note=a")).json).toMatchObject({ isbn: "mine", note: "a" });
});

test.each([() => null, () => undefined, async () => null])("nothing is a 404: %s", async (locate) => {
  expect((await (await serveLocating(locate)).get("/books/1")).status).toBe(404);
});

test.each([() => "text", () => ({ some: "data" })])("a forgotten verb is a logged 500: %s", async (locate) => {
  const { get, logs } = await serveLocating(locate);
  expect((await get("/books/1")).status).toBe(500);
  expect(loggedErrors(logs)).toMatch(/Books\.book: .*Add @GET/);
});

test("the class that comes back at run time decides, not the declared one", async () => {
  abstract class Animal {
    constructor(readonly name: string) {}
    @GET describe() {
      return this.name;
    }
  }
  class Cow extends Animal {
    @GET @Path("milk") milk() {
      return "milk";
    }
  }
  class Hen extends Animal {}
  @Path("farm")
  class Farm {
    @Path("{name}") animal(@PathParam("name") name: string): Animal {
      return name === "cow" ? new Cow(name) : new Hen(name);
    }
  }
  const { get } = await serve([Farm]);
  expect((await get("/farm/hen")).text).toBe("hen");
  expect((await get("/farm/cow/milk")).text).toBe("milk");
  expect((await get("/farm/hen/milk")).status).toBe(404);
});

test("a fault in a class first met at run time is a logged 500, and the rest goes on serving", async () => {
  class Broken {
    @GET read(@PathParam("ibsn") _isbn: string) {}
  }
  const targets = [Broken, Broken, Book];
  const { get, logs } = await serveLocating(() => targets.shift());
  expect((await get("/books/1")).json).toEqual({ type: "about:blank", title: "Internal Server Error", status: 500 });
  expect([(await get("/books/1")).status, (await get("/books/1")).status]).toEqual([500, 200]);
  expect(loggedErrors(logs)).toMatch(/Broken\.read, parameter 1: .*\{ibsn\}.*\{isbn\}/);
});

describe("a shared instance", () => {
  test("never carries one request's values to another", async () => {
    const book = new Book();
    const { get, logs } = await serveLocating(() => book);
    await get("/books/1?note=secret");
    expect(await get("/books/2")).toMatchObject({ status: 500, text: expect.not.stringContaining("secret") });
    expect(loggedErrors(logs)).toMatch(/^Book: .*shared-instance/);
  });

  test("is refused too if Guernsey built it", async () => {
    let first: object;
    @Path("keeper")
    class Keeper {
      @QueryParam("note") note: string;
      @GET read() {
        return this.note;
      }
      @Path("first") first() {
        first ??= this;
        return first;
      }
    }
    const { get } = await serve([Keeper]);
    expect((await get("/keeper/first?note=secret")).text).toBe("secret");
    expect((await get("/keeper/first?note=mine")).status).toBe(500);
  });

  test("is fine if it takes values as method parameters", async () => {
    class Stateless {
      @Inject shelf: Shelf;
      @GET read(@PathParam("isbn") isbn: string) {
        return `${this.shelf.name} ${isbn}`;
      }
    }
    const shared = new Stateless();
    const { get } = await serveLocating(() => shared);
    expect([(await get("/books/1")).text, (await get("/books/2")).text]).toEqual(["shelf 1", "shelf 2"]);
  });
});

describe("recursion", () => {
  @Path("tree")
  class Tree {
    @PathParam("name") own: string;
    @GET read(@PathParam("name") name: string, @Context uri: UriInfo) {
      return { name, names: uri.matchedResources.map((node: Tree) => node.own).slice(0, 3) };
    }
    @Path("{name}") child() {
      return Tree;
    }
  }

  test("gives each level its own value of a repeated variable, with no @Locates", async () => {
    const { get } = await serve([Tree]);
    expect((await get("/tree/a/b/c")).json).toEqual({ name: "c", names: ["c", "b", "a"] });
    expect((await get("/tree")).json).toEqual({ names: [null] });
  });

  test("goes 1,000 deep, and beyond that names the limit", async () => {
    const { get } = await serve([Tree]);
    expect((await get(`/tree${"/a".repeat(1000)}`)).status).toBe(200);
    expect((await get(`/tree${"/a".repeat(1001)}`)).json).toMatchObject({
      status: 414,
      detail: expect.stringContaining("limits.locatorHops"),
    });
  });

  test("ends in a logged 500 where it consumes no path", async () => {
    @Path("loop")
    class Loop {
      @Path("/") @Locates(() => Loop) async again() {
        return this;
      }
    }
    const { get, logs } = await serve([Loop], { limits: { locatorHops: 10 } });
    expect((await get("/loop/x")).status).toBe(500);
    expect(loggedErrors(logs)).toMatch(/Loop\.again: 10 locators/);
  });
});
