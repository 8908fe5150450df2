import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import {
  AutoETag,
  Context,
  FastifyReply,
  GET,
  NameBinding,
  Path,
  PathParam,
  POST,
  Priority,
  PUT,
  Response,
  Supplies,
  Validators,
} from "guernsey";
import { beforeEach, describe, expect, test } from "vitest";
import { commandOn } from "../cli/command.js";
import { loggedErrors } from "../support/faults.js";
import { serve } from "../support/server.js";
import { until } from "../support/wire.js";
import { gate, race, SlowStore } from "./support.js";

let events: string[];
beforeEach(() => {
  events = [];
});

const Wrapped = NameBinding("Wrapped");

class Book {
  constructor() {
    events.push("constructor");
  }
  @Validators current() {
    events.push("validators");
    return { etag: 1 };
  }
  @GET read() {
    events.push("method");
    return "text";
  }
  @PUT write() {
    events.push("method");
  }
  @POST redirect(@Context(FastifyReply) reply) {
    return reply.redirect("/elsewhere");
  }
}

@Path("books")
class Books {
  @GET list() {}
  @Path("{id}") @Wrapped book() {
    events.push("locator");
    return Book;
  }
}

const noting = (name, ...decorators) => {
  class Noting {
    async aroundInvoke(context) {
      events.push(`${name} begins`);
      const outcome = await context.proceed().then(
        ({ status }) => status,
        (error) => `${error.response.status} thrown`,
      );
      events.push(`${name} ends with ${outcome}`);
    }
  }
  for (const decorate of decorators) decorate(Noting);
  return Noting;
};
const start = (aroundInvoke, options = {}) => serve([Books], { providers: [{ aroundInvoke }], ...options });

test("it wraps the locators, the constructor, the validators and the method, in the order of priority", async () => {
  const filters = {
    filterRequest: () => void events.push("request filter"),
    filterResponse: () => void events.push("response filter"),
  };
  const { put } = await serve([Books], {
    providers: [noting("inner", Wrapped), noting("outer", Priority(1)), filters],
  });
  expect((await put("/books/1")).status).toBe(204);
  expect(events).toEqual([
    "request filter",
    "locator",
    "outer begins",
    "inner begins",
    "locator",
    "constructor",
    "validators",
    "method",
    "inner ends with 204",
    "outer ends with 204",
    "response filter",
  ]);
});

test("it sees a 304 as a response and a 412 as an error, which stays the answer though it is swallowed", async () => {
  const { get, put } = await serve([Books], { providers: [noting("it", Wrapped)] });
  expect([(await get("/books/1", { "if-none-match": '"1"' })).status, events.at(-1)]).toEqual([
    304,
    "it ends with 304",
  ]);
  expect([(await put("/books/1", "", { "if-match": '"0"' })).status, events.at(-1)]).toEqual([
    412,
    "it ends with 412 thrown",
  ]);
});

test("it is bound like a filter or by a dynamic feature, and leaves automatic OPTIONS alone", async () => {
  const feature = {
    configure: ({ resourceMethod }, context) => resourceMethod.name === "list" && context.register(noting("dynamic")),
  };
  const { get, call } = await serve([Books], { providers: [noting("bound", Wrapped), feature] });
  await get("/books");
  await call("OPTIONS", "/books/1");
  expect(events).toEqual(["dynamic begins", "dynamic ends with 204", "locator"]);
});

test("resourceKey is one text for each spelling of a path", async () => {
  const { get } = await start((context) => events.push(context.resourceKey) && context.proceed());
  for (const path of ["/books/7", "/books/07/", "/books;a=1/%37?b", "/books/%C3%89"]) await get(path);
  expect(events.filter((event) => event.startsWith("/"))).toEqual(["/books/7", "/books/7", "/books/7", "/books/é"]);
});

describe("a failed commit is the answer", () => {
  const failing = (context) => context.proceed().then(() => Promise.reject(new Error("The commit failed")));

  test.each(["PUT", "POST"])("to a %s", async (verb) => {
    const { call, logs } = await start(failing);
    expect([(await call(verb, "/books/1")).status, loggedErrors(logs)]).toEqual([500, "The commit failed"]);
  });

  test("and the method's stream is closed", async () => {
    const stream = new Readable({ read() {} });
    @Path("a")
    class Streaming {
      @GET read() {
        return stream;
      }
    }
    expect((await (await serve([Streaming], { providers: [{ aroundInvoke: failing }] })).get("/a")).status).toBe(500);
    await until(() => stream.destroyed);
  });
});

test("an answer through Fastify's reply leaves only once it has returned", async () => {
  const { post, app } = await start(async (context) => {
    const { status } = await context.proceed();
    await sleep(20);
    events.push(`committed ${status}`);
  });
  app.server.on("request", (_request, response) => response.on("finish", () => events.push("sent")));
  expect(await post("/books/1")).toMatchObject({ status: 302, headers: { location: "/elsewhere" } });
  expect(events.slice(-2)).toEqual(["committed 302", "sent"]);
});

test.each([
  ["returns a response", () => Response.status(202), 202],
  ["aborts, and then proceeds", (context) => context.request.abortWith(Response.status(429)) ?? context.proceed(), 429],
  ["forgets to proceed", () => {}, 500],
])("one that %s runs no method", async (_, aroundInvoke, status) => {
  expect([(await (await start(aroundInvoke)).put("/books/1")).status, events]).toEqual([status, ["locator"]]);
});

test("one that does not await proceed() is a fault, and the turn lasts until the method ends", async () => {
  const store = new SlowStore({ a: "old" });
  @Path("a")
  class Item {
    @Validators async current() {
      return { etag: (await store.read("a")).version };
    }
    @PUT write() {
      return store.write("a", "new");
    }
  }
  const { put, logs } = await serve([Item], { providers: [{ aroundInvoke: (context) => void context.proceed() }] });
  expect([await race(10, () => put("/a", "", { "if-match": '"1"' })), store.writes]).toEqual([{ 500: 10 }, 1]);
  expect(loggedErrors(logs)).toContain("without awaiting proceed()");
});

test("it may try again, with contexts that are supplied anew", async () => {
  class Attempt {}
  @Supplies(Attempt)
  class Retrying {
    getContext({ properties }) {
      return properties.get("attempt");
    }
    async aroundInvoke({ request, proceed }) {
      request.properties.set("attempt", 1);
      await proceed().catch(() => request.properties.set("attempt", 2) && proceed());
    }
  }
  @Path("{id}")
  @AutoETag
  class Flaky {
    @GET read() {}
    @PUT write(@Context(Attempt) attempt, @PathParam("id") id: string, text: string) {
      if (attempt === 1) throw new Error("A serialisation failure");
      return `${id} ${text} ${attempt}`;
    }
  }
  expect((await (await serve([Flaky], { providers: [Retrying] })).put("/a", "text")).text).toBe("a text 2");
});

test("proceed() rejects if handlerTimeout has answered, so that nothing is committed", async () => {
  const finish = gate();
  @Path("a")
  class Slow {
    @PUT write() {
      return finish.opened;
    }
  }
  const aroundInvoke = (context) =>
    context.proceed().then(
      () => events.push("commit"),
      () => events.push("rollback"),
    );
  const { put } = await serve([Slow], { providers: [{ aroundInvoke }], fastify: { handlerTimeout: 20 } });
  expect((await put("/a")).status).toBe(503);
  finish.open();
  await until(() => events.length > 0);
  expect(events).toEqual(["rollback"]);
});

test("routes and explain name it", async () => {
  const guernsey = commandOn({ resources: [Books], providers: [noting("it")] });
  expect((await guernsey("routes")).stdout).toMatch(/Books.list +Noting/);
  expect((await guernsey("explain", "GET", "/books")).stdout).toContain("the method runs, within Noting.");
});
