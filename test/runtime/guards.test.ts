import {
  Authenticated,
  AutoETag,
  Body,
  DELETE,
  GET,
  Guard,
  Locates,
  NameBinding,
  Path,
  PathParam,
  PermitAll,
  POST,
  Priority,
  Produces,
  PUT,
  QueryParam,
  Response,
  RolesAllowed,
  Validators,
} from "guernsey";
import { createOpenApi } from "guernsey/openapi";
import { beforeEach, describe, expect, test } from "vitest";
import { z } from "zod";
import { commandOn } from "../cli/command.js";
import { gate } from "../conditional/support.js";
import { loggedErrors } from "../support/faults.js";
import { serve } from "../support/server.js";
import { until } from "../support/wire.js";

let ran: string[];
beforeEach(() => {
  ran = [];
});

/** It has no `@Priority`. */
class SignIn {
  async filterRequest(request) {
    const name = request.getHeaderString("x-user");
    if (name)
      request.securityContext = { userPrincipal: { name }, isUserInRole: (role) => name.split(",").includes(role) };
  }
}
@Priority(1000)
class EarlySignIn extends SignIn {}

const as = (user, headers = {}) => (user ? { "x-user": user, ...headers } : headers);
const start = (resources, options = {}) => serve(resources, { providers: [SignIn], strict: true, ...options });
const nameOf = (request) => request.securityContext.userPrincipal?.name;

describe("@Authenticated", () => {
  class Below {
    @GET @PermitAll read() {}
  }
  @Path("me")
  @Authenticated
  class Me {
    @GET read() {}
    @POST @PermitAll register() {}
    @Path("below") below() {
      return Below;
    }
  }

  test.each([
    ["GET", "/me", undefined, 401],
    ["GET", "/me", "ann", 204],
    ["POST", "/me", undefined, 204],
    ["GET", "/me/below", undefined, 401],
    ["GET", "/me/below", "ann", 204],
  ])("%s %s as %s is %i", async (verb, path, user, expected) => {
    const { status, headers } = await (await start([Me])).call(verb, path, { headers: as(user) });
    expect([status, headers["www-authenticate"]]).toEqual([expected, expected === 401 ? "Bearer" : undefined]);
  });

  test("agrees with @RolesAllowed in either order", async () => {
    @Path("a")
    class Both {
      @GET @Authenticated @RolesAllowed("admin") read() {}
      @DELETE @RolesAllowed("admin") @Authenticated remove() {}
    }
    const { call } = await start([Both], { providers: [EarlySignIn] });
    for (const verb of ["GET", "DELETE"]) expect((await call(verb, "/a", { headers: as("ann") })).status).toBe(403);
  });

  test("does not take a look-up that was not awaited for a caller", async () => {
    const forgetful = {
      filterRequest: (request) =>
        void Object.assign(request, { securityContext: { userPrincipal: Promise.resolve() } }),
    };
    const { get, logs } = await start([Me], { providers: [forgetful] });
    expect([(await get("/me")).status, loggedErrors(logs)]).toEqual([500, expect.stringContaining("Await it")]);
  });
});

describe("@Guard", () => {
  const guardedBy = (check) => {
    @Path("a")
    class Guarded {
      constructor() {
        ran.push("constructor");
      }
      @GET @Guard(check) read() {}
    }
    return Guarded;
  };

  test.each([
    [true, 204, 204],
    [Promise.resolve(true), 204, 204],
    ...[false, undefined, null, 1, "true", {}, Promise.resolve(1)].map((verdict) => [verdict, 401, 403]),
  ])("that gives %o answers %i, and %i to a caller who is signed in", async (verdict, anonymous, known) => {
    const { get } = await start([guardedBy(() => verdict)]);
    expect([(await get("/a")).status, (await get("/a", as("ann"))).status]).toEqual([anonymous, known]);
    expect(ran.length).toBe(known === 204 ? 2 : 0);
  });

  test("that fails is a logged 500, and one that aborts gives its own answer", async () => {
    const failing = await start([guardedBy(() => Promise.reject(new Error("down")))]);
    expect([(await failing.get("/a")).status, loggedErrors(failing.logs)]).toEqual([500, "down"]);
    const hiding = await start([guardedBy((request) => request.abortWith(Response.status(404)))]);
    expect([(await hiding.get("/a")).status, ran]).toEqual([404, []]);
  });

  test("needs a function", () => {
    expect(() => Guard(undefined)).toThrow(/its check is no function/);
    expect(() => RolesAllowed({}, "remove", {})).toThrow(/remove: @RolesAllowed names no role/);
  });

  test("runs at each level of a recursive locator", async () => {
    const mayEnter = ({ uriInfo }) => ran.push(uriInfo.pathParameters.name) && uriInfo.pathParameters.name !== "secret";
    @Path("folders")
    class Folder {
      @GET read() {}
      @Path("{name}") @Guard(mayEnter) @Locates(() => Folder) child() {
        return Folder;
      }
    }
    const { get } = await start([Folder]);
    expect([(await get("/folders/a/b/c")).status, ran.splice(0)]).toEqual([204, ["a", "b", "c"]]);
    expect([(await get("/folders/a/secret/c")).status, ran]).toEqual([401, ["a", "secret"]]);
  });

  test("adds up over base classes, overrides and pooled roots, and @PermitAll does not lift it", async () => {
    const noting = (name) => Guard(() => ran.push(name) > 0);
    @noting("base")
    class Base {
      @GET @noting("inherited") read() {}
    }
    @Path("a")
    @noting("class")
    class One extends Base {
      @GET @PermitAll @noting("first") @noting("second") override read() {}
    }
    @Path("a")
    @noting("other")
    class Other {
      @DELETE remove() {}
    }
    const { call } = await start([One, Other]);
    await call("GET", "/a");
    expect(ran.splice(0)).toEqual(["base", "class", "inherited", "first", "second"]);
    await call("DELETE", "/a");
    expect(ran).toEqual(["other"]);
  });

  test("with a second parameter is given a resource that Guernsey builds, which is built once", async () => {
    @Path("users/{name}")
    @Guard((request, user) => user.name === nameOf(request))
    class User {
      @PathParam("name") name: string;
      constructor() {
        ran.push("constructor");
      }
      @GET read() {}
    }
    const { get } = await start([User]);
    expect([(await get("/users/ann", as("ann"))).status, ran.length]).toEqual([204, 1]);
    expect([(await get("/users/ann", as("bob"))).status, (await get("/users/ann")).status]).toEqual([403, 401]);
  });
});

describe.each([
  ["its second parameter", (request, { article }) => article.author === nameOf(request)],
  ["matchedResources", (request) => request.uriInfo.matchedResources[0].article.author === nameOf(request)],
])("only the author may edit an article that a locator loaded, seen through %s", (how, check) => {
  async function serveArticles() {
    const state = { row: { author: "ann", version: 1 }, hold: undefined };
    class Article {
      @QueryParam("depth", Number) depth;
      constructor(readonly article) {}
      @Validators current() {
        return { etag: this.article.version };
      }
      @PUT @Guard(check) async write(@Body(z.object({ author: z.string() })) { author }) {
        ran.push(author);
        await state.hold;
        state.row = { author, version: this.article.version + 1 };
      }
    }
    @Path("articles")
    class Articles {
      @Path("{id}") async article() {
        ran.push("located");
        return new Article(state.row);
      }
    }
    const { put } = await start([Articles]);
    const write = async (user, body, headers = {}, query = "") =>
      (
        await put(
          `/articles/1${query}`,
          JSON.stringify(body),
          as(user, { "content-type": "application/json", ...headers }),
        )
      ).status;
    return { state, write };
  }

  test("403 comes before 412 and 400", async () => {
    const { write } = await serveArticles();
    const tries = (user) =>
      Promise.all([
        write(user, { author: "ann" }, { "if-match": '"0"' }),
        write(user, {}),
        write(user, { author: "ann" }, {}, "?depth=x"),
      ]);
    expect([await tries(undefined), await tries("bob"), await tries("ann")]).toEqual([
      [401, 401, 401],
      [403, 403, 403],
      [412, 400, 400],
    ]);
  });

  test("it is asked again if the article changes hands while a write waits", async () => {
    const { state, write } = await serveArticles();
    const hold = gate();
    state.hold = hold.opened;
    const handOver = write("ann", { author: "bob" });
    await until(() => ran.includes("bob"));
    const late = write("ann", { author: "ann" });
    await until(() => ran.filter((step) => step === "located").length === 2);
    hold.open();
    expect([await handOver, await late, state.row.author], how).toEqual([204, 403, "bob"]);
  });
});

describe("inheritance does not pass over a guard", () => {
  test("a filter's own binding replaces its parent's", async () => {
    const [SignedIn, AdminOnly] = [NameBinding("SignedIn"), NameBinding("AdminOnly")];
    @SignedIn
    class SignedInFilter {
      filterRequest(request) {
        request.abortWith(Response.status(403));
      }
    }
    @AdminOnly
    class AdminFilter extends SignedInFilter {}
    @Path("a")
    @AdminOnly
    class Admin {
      @GET read() {}
    }
    expect((await (await start([Admin], { providers: [AdminFilter] })).get("/a")).status).toBe(403);
  });

  class Base {
    @GET @PermitAll read() {}
    @DELETE @RolesAllowed("user") remove() {}
    @POST @PermitAll add() {}
  }
  @RolesAllowed("admin")
  class Restricted extends Base {}
  @Path("a")
  class Anew extends Restricted {
    @GET override read() {}
    @DELETE override remove() {}
    @POST @PermitAll override add() {}
  }

  test.each([
    ["GET", undefined, 401],
    ["GET", "admin", 204],
    ["DELETE", "user", 403],
    ["DELETE", "admin", 403],
    ["DELETE", "user,admin", 204],
    ["POST", undefined, 204],
  ])("an override that is declared anew is under its class's roles: %s as %s is %i", async (verb, user, status) => {
    const { call } = await start([Anew], { providers: [EarlySignIn] });
    expect((await call(verb, "/a", { headers: as(user) })).status).toBe(status);
  });
});

describe("a conditional write under @AutoETag asks GET behind GET's own guards", () => {
  const Bound = NameBinding("Bound");
  const serveWith = (guard, filterRequest = () => {}) => {
    @Bound
    class Filter {
      filterRequest = filterRequest;
    }
    @Path("a")
    @AutoETag
    class Note {
      @GET @guard read() {
        ran.push("read");
        return "text";
      }
      @POST add() {
        ran.push("add");
      }
    }
    return start([Note], { providers: [EarlySignIn, Filter] });
  };
  const adminOr = (status) => (request) =>
    void (nameOf(request) === "admin" || request.abortWith(Response.status(status)));

  test.each([
    ["roles", RolesAllowed("admin"), undefined, 401],
    ["a @Guard", Guard((request) => request.method === "GET" && nameOf(request) === "admin"), undefined, 401],
    ["a bound filter", Bound, adminOr(403), 403],
    ["a filter that hides the resource", Bound, adminOr(404), 404],
  ])("%s", async (_, guard, filter, status) => {
    const { get, post } = await serveWith(guard, filter);
    for (const headers of [{ "if-match": '"x"' }, { "if-none-match": "*" }])
      expect([(await post("/a", "", headers)).status, ran]).toEqual([status, []]);
    const { etag } = (await get("/a", as("admin"))).headers;
    expect((await post("/a", "", as("admin", { "if-match": etag }))).status).toBe(204);
    expect((await post("/a")).status).toBe(204);
  });

  test("a filter that answers GET from a cache does not vouch for the tag", async () => {
    const { post } = await serveWith(Bound, (request) => request.abortWith(Response.ok("old").tag("old")));
    expect([(await post("/a", "", { "if-match": '"old"' })).status, ran]).toEqual([412, ["read"]]);
  });

  test("one GET that admits the caller is enough", async () => {
    @Path("a")
    @AutoETag
    class Note {
      @GET @Produces("application/json") @RolesAllowed("admin") full() {
        return ran.push("full");
      }
      @GET @Produces("text/plain") brief() {
        return "text";
      }
      @PUT write() {}
    }
    const { get, put } = await start([Note], { providers: [EarlySignIn] });
    const { etag } = (await get("/a", { accept: "text/plain" })).headers;
    expect([(await put("/a", "", { "if-match": etag })).status, ran]).toEqual([204, []]);
  });
});

test("automatic OPTIONS passes the filters bound to each class on its path, but not their rules", async () => {
  const Bound = NameBinding("Bound");
  @Bound
  class Filter {
    filterRequest() {
      ran.push("filter");
    }
  }
  @Path("a")
  @Authenticated
  @Guard(() => false)
  class First {
    @GET read() {}
  }
  @Path("a")
  @Bound
  class Second {
    @PUT write() {}
  }
  const { call } = await start([First, Second], { providers: [SignIn, Filter] });
  expect([(await call("OPTIONS", "/a")).status, ran]).toEqual([204, ["filter"]]);
});

describe("the tools show both", () => {
  const isOwner = (_request, _resource) => ran.push("isOwner") > 0;
  class Item {
    @GET @Guard(isOwner) read() {}
  }
  @Path("items")
  class Items {
    @GET @Guard(isOwner) list() {}
    @POST @Authenticated add() {}
    @Path("{id}") @Authenticated @Locates(() => Item) item() {}
  }
  const options = { resources: [Items], providers: [SignIn] };

  test("routes and explain, which run no check", async () => {
    const { json } = await commandOn(options)("routes", "--json");
    expect(json.routes[0].methods.map(({ guards }) => guards)).toEqual([
      ["SignIn", "@Guard(isOwner)"],
      ["SignIn", "@Authenticated"],
    ]);
    const { steps } = (await commandOn(options)("explain", "GET", "/items/1", "--json")).json;
    expect(steps.flatMap(({ kind, name }) => (kind === "guard" ? name : []))).toEqual([
      "SignIn",
      "@Authenticated",
      "@Guard(isOwner)",
    ]);
    expect(ran).toEqual([]);
  });

  test("OpenAPI", () => {
    const { paths, components } = createOpenApi(options);
    const shown = ({ security, responses, description }) => [
      security,
      "401" in responses,
      "403" in responses,
      description,
    ];
    expect(shown(paths["/items"].get)).toEqual([[{ bearer: [] }, {}], true, true, "Guarded by `isOwner`."]);
    expect(shown(paths["/items"].post)).toEqual([[{ bearer: [] }], true, false, undefined]);
    expect(shown(paths["/items/{id}"].get)).toEqual([[{ bearer: [] }], true, true, "Guarded by `isOwner`."]);
    expect(Object.keys(components.securitySchemes)).toEqual(["bearer"]);
  });
});
