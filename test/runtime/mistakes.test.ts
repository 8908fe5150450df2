import {
  Body,
  Catches,
  createApp,
  ForbiddenException,
  GET,
  Path,
  POST,
  Produces,
  Provider,
  QueryParam,
  Response,
  RolesAllowed,
  UriBuilder,
  UriInfo,
} from "guernsey";
import { inject } from "tsyringe";
import { describe, expect, test } from "vitest";
import { faultsOf, loggedErrors } from "../support/faults.js";
import { serve } from "../support/server.js";

@Path("a")
class Plain {
  @GET read() {
    return "secret";
  }
  @GET @Path("fails") fail() {
    throw new RangeError("out of range");
  }
}

async function expectLoggedFault(provider, path, message) {
  const { get, logs } = await serve([Plain], { providers: [provider] });
  const { status, text } = await get(path);
  expect(status).toBe(500);
  expect(text).not.toContain("secret");
  expect(loggedErrors(logs)).toMatch(message);
}

describe("a provider's misplaced answer is never a success", () => {
  test.each([
    ["a response", () => Response.status(401).build()],
    ["a builder", () => Response.status(401)],
    ["a promised response", async () => Response.status(401)],
    ["the platform's response", () => new globalThis.Response(null, { status: 401 })],
    ["an exception", () => new ForbiddenException()],
  ])("a filter that returns %s", async (_name, answer) => {
    await expectLoggedFault({ filterRequest: answer }, "/a", /filterRequest: it returned an answer.*abortWith/);
    await expectLoggedFault({ filterResponse: answer }, "/a", /filterResponse: it returned an answer/);
  });

  test("a filter's other results are ignored", async () => {
    const filter = { filterRequest: (request) => request.properties.set("a", 1), filterResponse: () => null };
    const { get } = await serve([Plain], { providers: [filter] });
    expect((await get("/a")).text).toBe("secret");
  });

  test.each([
    [401, /gave Number in place of a Response/],
    [undefined, /gave undefined in place of a Response/],
    [new ForbiddenException(), /gave ForbiddenException.*exception's `response`/],
  ])("abortWith(%s)", async (value, message) => {
    await expectLoggedFault({ filterRequest: (request) => request.abortWith(value) }, "/a", message);
  });

  test.each([
    [{ error: "bad" }, /Mapper\.toResponse: it gave Object/],
    [new TypeError("bad"), /Mapper\.toResponse: it gave TypeError/],
  ])("a mapper that returns %s", async (value, message) => {
    @Catches(RangeError)
    class Mapper {
      toResponse() {
        return value;
      }
    }
    await expectLoggedFault(Mapper, "/a/fails", message);
  });
});

describe("start-up names", () => {
  class Shelf {}

  test("tsyringe's @inject on a method's parameter, which the client's body would fill", async () => {
    @Path("a")
    class A {
      @POST add(@inject(Shelf) _shelf: Shelf) {}
    }
    expect(await faultsOf([A])).toEqual([expect.stringMatching(/^misplaced-decorator A: tsyringe's @inject.*@Inject/)]);
  });

  test("tsyringe's @inject on a base class's field", async () => {
    class Base {
      @inject(Shelf) shelf: Shelf;
    }
    @Path("a")
    class A extends Base {
      @GET read() {}
    }
    expect(await faultsOf([A])).toEqual([expect.stringMatching(/^misplaced-decorator Base: tsyringe's @inject/)]);
  });

  test("a context type given to tsyringe's @inject", async () => {
    @Path("a")
    class A {
      constructor(@inject(UriInfo) readonly uri: UriInfo) {}
      @GET read() {}
    }
    expect(await faultsOf([A])).toEqual([expect.stringMatching(/^unknown-type A constructor.*Mark it with @Context/)]);
  });

  test("arguments that only a type checker would have refused", async () => {
    @Path("a")
    class A {
      @GET @Path() one() {}
      @GET @Path("two") two(@QueryParam() _query: string) {}
      @POST three(@Body("name") _name: string) {}
      @GET @Path("four") @RolesAllowed(["a", "b"]) four() {}
    }
    expect(await faultsOf([A])).toEqual([
      expect.stringMatching(/^misplaced-decorator A\.one: @Path has no template/),
      expect.stringMatching(/^misplaced-decorator A\.two: @QueryParam has no name/),
      expect.stringMatching(/^misplaced-decorator A\.three: @Body takes a type, not the name "name"/),
      expect.stringMatching(/^misplaced-decorator A\.four: @RolesAllowed has a role that is a list/),
    ]);
  });

  test("a root whose @Path has no template", async () => {
    @Path()
    class A {
      @GET read() {}
    }
    expect(await faultsOf([A])).toContainEqual(expect.stringMatching(/A: @Path has no template/));
  });

  test("a provider among the resources", async () => {
    @Provider
    class Filter {
      filterRequest() {}
    }
    expect(await faultsOf([Filter])).toEqual([expect.stringMatching(/^not-a-resource Filter: .*in `providers`/)]);
  });

  test.each([
    [{ providers: Shelf }, /^invalid-option providers: it is not a list/],
    [{ prefix: "/{tenant}" }, /^invalid-option prefix: .*Move \{tenant\} into the roots' @Path/],
  ])("the option %o", async (options, message) => {
    expect(await faultsOf([Plain], options)).toEqual([expect.stringMatching(message)]);
  });
});

test("a URI builder that was not built stands for its URI", () => {
  const builder = UriBuilder.fromResource(Plain).segment("b c");
  expect(`${builder}`).toBe("a/b%20c");
  expect(() => String(builder.path("{id}"))).toThrow(/needs a value for "id"/);
});

test("a problem's members come in the order that the manual shows", async () => {
  const { get } = await serve([Plain]);
  expect(Object.keys((await get("/none")).json)).toEqual(["type", "title", "status", "detail", "code"]);
});

test("an exception that is returned counts as thrown", async () => {
  @Path("a")
  class Returning {
    @GET read() {
      return new ForbiddenException("Not yours.");
    }
  }
  const { get } = await serve([Returning]);
  expect(await get("/a")).toMatchObject({ status: 403, json: { detail: "Not yours." } });
});

test.each(["application/json", "application/xml"])("a Map is not sent as empty %s", async (type) => {
  @Path("a")
  class Collections {
    @GET @Produces(type) read() {
      return new Map([["key", 1]]);
    }
  }
  const { get, logs } = await serve([Collections]);
  expect((await get("/a")).status).toBe(500);
  expect(logs[0].err.message).toContain(`Collections.read: nothing writes Map as ${type}. Return plain data`);
});

test("a misspelt option stops start-up", async () => {
  await expect(createApp({ resources: [Plain], provider: [] })).rejects.toThrow(
    /^provider: there is no such option\. Use resources, providers/,
  );
});
