import {
  Context,
  DELETE,
  GET,
  HeaderParam,
  NameBinding,
  Path,
  PostMatching,
  PreMatching,
  Priority,
  QueryParam,
  ResourceInfo,
  Response,
} from "guernsey";
import { beforeEach, describe, expect, test } from "vitest";
import { faultsOf, loggedErrors } from "../support/faults.js";
import { serve } from "../support/server.js";

const Audited = NameBinding("Audited");
const Timed = NameBinding("Timed");
let events: string[];
beforeEach(() => {
  events = [];
});

function provider(methods, ...decorators) {
  class Filter {}
  Object.assign(Filter.prototype, methods);
  for (const decorate of decorators) decorate(Filter);
  return Filter;
}
const before = (name, ...decorators) => provider({ filterRequest: async () => void events.push(name) }, ...decorators);
const after = (name, ...decorators) => provider({ filterResponse: () => void events.push(name) }, ...decorators);

class Child {
  @GET @Timed get() {
    events.push("method");
  }
}

@Path("r")
class Root {
  constructor() {
    events.push("constructor");
  }
  @GET get(@HeaderParam("x-a") a: string, @QueryParam("q") q: string, @Context info: ResourceInfo) {
    events.push("method");
    return { a, q, by: `${info.resourceClass.name}.${info.resourceMethod.name}` };
  }
  @DELETE @Timed remove() {
    throw new Error("failed");
  }
  @Path("child") @Audited child() {
    events.push("locator");
    return Child;
  }
}

async function run(providers, path = "/r", method = "GET", options = {}) {
  events = [];
  const { call, logs } = await serve([Root], { providers, ...options });
  return { ...(await call(method, path)), logs };
}

test("request filters run by rising priority and response filters by falling", async () => {
  await run([
    before("default"),
    before("10", Priority(10)),
    before("pre", PreMatching, Priority(9000), Audited),
    after("after 10", Priority(10)),
    after("after default"),
  ]);
  expect(events).toEqual(["pre", "10", "default", "constructor", "method", "after default", "after 10"]);
});

test("each filter runs once, as early as it is known to apply", async () => {
  const providers = [
    before("post", PostMatching, Priority(1)),
    before("both", Audited, Timed),
    before("timed", Timed),
    before("audited", Audited),
    before("global"),
    after("after audited", Audited),
  ];
  await run(providers, "/r/child");
  expect(events).toEqual([
    "audited",
    "global",
    "constructor",
    "locator",
    "post",
    "both",
    "timed",
    "method",
    "after audited",
  ]);
  await run(providers, "/r", "DELETE");
  expect(events).toEqual(["post", "timed", "global", "constructor"]);
});

test.each([[[]], [[PreMatching]]])("abortWith stops all but the response filters", async (decorators) => {
  const abort = provider({ filterRequest: (request) => request.abortWith(Response.status(429)) }, ...decorators);
  expect((await run([abort, before("later"), after("after")], "/r/child")).status).toBe(429);
  expect(events).toEqual(["after"]);
});

test("mapped responses pass the response filters: bound ones only if their method matched", async () => {
  const providers = [after("global"), after("timed", Timed)];
  expect((await run(providers, "/r", "DELETE")).status).toBe(500);
  expect(events).toEqual(["constructor", "timed", "global"]);
  expect((await run(providers, "/nowhere")).status).toBe(404);
  expect(events).toEqual(["global"]);
});

test("filters change the request and the response, and pass values to each other", async () => {
  const filter = {
    filterRequest(request) {
      request.headers.set("X-A", "set");
      request.properties.set("seen", [request.method, request.request.method, request.mediaType, request.cookies.size]);
    },
    filterResponse(request, response) {
      response.status = 203;
      response.entity = { ...response.entity, seen: request.properties.get("seen") };
    },
  };
  expect(await run([filter])).toMatchObject({
    status: 203,
    json: { a: "set", by: "Root.get", seen: ["GET", "GET", null, 0] },
  });
});

describe("the method and the URI", () => {
  const rewriting = (uri, ...decorators) => {
    const filterRequest = (request) => {
      request.setRequestUri(uri);
      request.method = "get";
    };
    return [provider({ filterRequest }, ...decorators)];
  };

  test("may be changed before matching, within the application", async () => {
    const options = { prefix: "/api" };
    expect((await run(rewriting("r?q=é", PreMatching), "/api/old", "POST", options)).json).toMatchObject({ q: "é" });
    expect((await run(rewriting("/r", PreMatching), "/api/r", "GET", options)).status).toBe(404);
  });

  test("may not be changed later, nor may a response filter abort", async () => {
    expect(loggedErrors((await run(rewriting("r"))).logs)).toContain("@PreMatching");
    const aborting = { filterResponse: (request) => request.abortWith(Response.ok()) };
    expect((await run([aborting])).status).toBe(500);
  });
});

test("ResourceInfo throws until the method is chosen, so that a check cannot fail open", async () => {
  const filterRequest = ({ resourceInfo }) => void events.push(resourceInfo.resourceClass.name);
  const early = await run([{ filterRequest }], "/r/child");
  expect([early.status, events]).toEqual([500, []]);
  expect(loggedErrors(early.logs)).toContain("@PostMatching");
  await run([provider({ filterRequest }, PostMatching)], "/r/child");
  expect(events).toContain("Child");
  await run([{ filterResponse: ({ resourceInfo }) => void events.push(resourceInfo.isMatched) }], "/nowhere");
  expect(events).toEqual([false]);
});

describe("a dynamic feature", () => {
  test("is asked once for each method, also of a class met at run time", async () => {
    const asked = [];
    const Dynamic = before("dynamic");
    const configure = ({ resourceClass, resourceMethod }, context) => {
      asked.push(`${resourceClass.name}.${resourceMethod.name}`);
      if (resourceClass === Child) context.register(Dynamic, 1);
    };
    const { get } = await serve([Root], { providers: [{ configure }, before("timed", Timed)] });
    for (const path of ["/r/child", "/r"]) await get(path);
    expect(events).toEqual(["constructor", "locator", "dynamic", "timed", "method", "constructor", "method"]);
    await get("/r/child");
    expect(asked).toEqual(["Root.get", "Root.remove", "Child.get"]);
  });

  test("whose work would be lost stops start-up", async () => {
    const registersConverter = { configure: (_info, context) => context.register({ getConverter() {} }) };
    expect(await faultsOf([Root], { providers: [registersConverter, { async configure() {} }] })).toEqual([
      expect.stringContaining("only filters and interceptors"),
      expect.stringContaining("configure is asynchronous"),
    ]);
  });
});
