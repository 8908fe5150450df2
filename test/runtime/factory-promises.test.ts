import { GET, Inject, Path } from "guernsey";
import { container, inject, injectAll, injectable, injectWithTransform } from "tsyringe";
import { describe, expect, test } from "vitest";
import { watchWarnings } from "../support/faults.js";
import { serve } from "../support/server.js";

class Db {
  readonly name = "books";
}
const nameOf = (db: PromiseLike<Db>) => db.then(({ name }) => name);

async function answerOf(resource, useFactory = async () => new Db(), options = {}) {
  const services = container.createChildContainer().register("db", { useFactory }).register(Db, { useFactory });
  const { get } = await serve([resource], { container: services, ...options });
  // The second request meets a promise that has settled, if the factory caches.
  const [first, second] = [await get("/r"), await get("/r")];
  expect(second.text).toBe(first.text);
  return first.text;
}

describe("a class that is written for an asynchronous factory's promise", () => {
  test.each(["db", Db])("may hand it on from its constructor (%s)", async (token) => {
    @injectable()
    class Holder {
      constructor(@inject(token) readonly db: Promise<Db>) {}
    }
    @Path("r")
    @injectable()
    class Root {
      constructor(readonly holder: Holder) {}
      @GET get() {
        return nameOf(this.holder.db);
      }
    }
    const opening = Promise.resolve(new Db());
    expect(await answerOf(Root, () => opening)).toBe("books");
  });

  test("may hand it on from a field, a parameter, a list or a transformer", async () => {
    class Naming {
      transform = nameOf;
    }
    @Path("r")
    class Root {
      @Inject("db") field: PromiseLike<Db>;
      constructor(
        @injectAll("db") readonly all: Promise<Db>[],
        @injectWithTransform("db", Naming) readonly name: string,
      ) {}
      @GET async get(@Inject("db") parameter) {
        return (await Promise.all([...[this.field, parameter, ...this.all].map(nameOf), this.name])).join();
      }
    }
    expect(await answerOf(Root)).toBe("books,books,books,books");
  });

  test.each([
    ["rejects", () => Promise.reject(new Error("down")), "down"],
    ["never settles", () => new Promise<Db>(() => {}), "opening"],
  ])("still answers if it %s", async (_name, factory, answer) => {
    @Path("r")
    @injectable()
    class Health {
      constructor(@inject("db") readonly db: Promise<Db>) {}
      @GET async get() {
        try {
          return await Promise.race([this.db, "opening"]);
        } catch (error) {
          return error.message;
        }
      }
    }
    expect(await answerOf(Health, factory)).toBe(answer);
  });
});

describe("a class that is written for the product", () => {
  @Path("r")
  @injectable()
  class Erased {
    constructor(@inject("db") readonly db: Db) {}
    @GET get() {
      return this.db.name ?? "a promise";
    }
  }

  test("gets it where its type says so", async () => {
    @Path("r")
    @injectable()
    class Typed {
      @Inject("db") field: Db;
      constructor(readonly db: Db) {}
      @GET get() {
        return Promise.resolve(this.db.name).then((name) => name + this.field.name);
      }
    }
    const warnings = watchWarnings();
    expect([await answerOf(Typed), await warnings()]).toEqual(["booksbooks", []]);
  });

  test("gets it under strict where its type is unknown, and is told so otherwise", async () => {
    const warnings = watchWarnings();
    expect(await answerOf(Erased, undefined, { strict: true })).toBe("books");
    expect(await answerOf(Erased)).toBe("a promise");
    expect(await warnings()).toEqual([expect.stringMatching(/^unawaited-factory Erased constructor, parameter 1/)]);
  });
});
