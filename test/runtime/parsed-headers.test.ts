import { STATUS_CODES } from "node:http";
import {
  ContainerRequestContext,
  Context,
  EntityTag,
  GET,
  HttpHeaders,
  Link,
  Locates,
  NewCookie,
  NotAllowedException,
  Path,
  POST,
  PUT,
  RedirectionException,
  RequirePrecondition,
  Response,
} from "guernsey";
import { singleton } from "tsyringe";
import { describe, expect, it } from "vitest";
import { faultsOf, warningsOf } from "../support/faults.js";
import { serve } from "../support/server.js";

const WHEN = new Date("2021-03-04T05:06:07Z");

const FULL = Response.created("books/1")
  .entity("four")
  .type("text/plain")
  .language("fr-CA")
  .tag(new EntityTag("v1", true))
  .lastModified(WHEN)
  .header(HttpHeaders.DATE, WHEN)
  .header(HttpHeaders.CONTENT_LENGTH, 4)
  .allow("GET", "PUT, GET", "PUT")
  .link("/a", "up First")
  .header(HttpHeaders.LINK, "</none>, </b>; rel=next")
  .cookie(new NewCookie("a", "1"), new NewCookie("b", "é", { expires: WHEN }))
  .build();

function summary(response) {
  const { statusInfo, hasEntity, language, length, date, lastModified, entityTag, location, allowedMethods } = response;
  return {
    ...{ statusInfo, hasEntity, language, length, date, lastModified, entityTag, location, allowedMethods },
    type: response.mediaType?.essence,
    links: response.links.map(({ uri }) => uri),
    first: response.getLink("first")?.uri,
    cookies: [...response.cookies].map(([name, { value, expires }]) => [name, value, expires]),
  };
}

describe("a response's getters", () => {
  const expected = {
    statusInfo: { statusCode: 201, family: "SUCCESSFUL", reasonPhrase: "Created" },
    hasEntity: true,
    type: "text/plain",
    language: "fr-CA",
    length: 4,
    date: WHEN,
    lastModified: WHEN,
    entityTag: new EntityTag("v1", true),
    location: "books/1",
    allowedMethods: ["GET", "PUT"],
    links: ["/a", "/b"],
    first: "/a",
    cookies: [
      ["a", "1", undefined],
      ["b", "é", WHEN],
    ],
  };

  it("parse what the builder has set, and share nothing that can change", () => {
    FULL.date.setTime(0);
    FULL.links.pop();
    expect(summary(FULL)).toEqual(expected);
    expect(FULL.getHeaderString("ALLOW")).toBe("GET, PUT");
    expect(FULL.links[0]).toBeInstanceOf(Link);
  });

  it("take a malformed header for an absent one", () => {
    const broken = Response.noContent();
    for (const name of ["etag", "date", "last-modified", "content-length", "link", "set-cookie"])
      broken.header(name, "?");
    const empty = { statusInfo: Response.Status.of(204), hasEntity: false, allowedMethods: [], links: [], cookies: [] };
    expect(summary(Response.noContent().build())).toEqual(empty);
    expect(summary(broken.build())).toEqual(empty);
  });

  it("show a filter the response as it stands", async () => {
    @Path("/")
    class Root {
      @GET
      async read() {
        return FULL;
      }
    }
    const seen = [];
    const filterResponse = (_request, response) => {
      seen.push(summary(response));
      response.headers.set("etag", '"v2"');
      response.status = 404;
      seen.push(response.entityTag.value, response.statusInfo.family);
    };
    const { get, url } = await serve([Root], { providers: [{ filterResponse }] });
    expect((await get("/")).headers.allow).toBe("GET, PUT");
    expect(seen).toEqual([{ ...expected, location: `${url}/books/1` }, "v2", "CLIENT_ERROR"]);
    expect(FULL.entityTag.value).toBe("v1");
  });
});

it("a request filter gets the parsed headers, and leaves the body unread", async () => {
  @Path("/")
  class Root {
    @POST
    echo(text: string) {
      return text;
    }
  }
  const seen = [];
  const filterRequest = (request) => {
    const { hasEntity, length, date, language, acceptableLanguages, acceptableMediaTypes } = request;
    seen.push([hasEntity, length, date, language, acceptableLanguages, acceptableMediaTypes.map(String)]);
  };
  const { post } = await serve([Root], { providers: [{ filterRequest }] });
  const headers = { date: WHEN.toUTCString(), "content-language": "de", "accept-language": "fr;q=0.5, en-GB" };
  expect((await post("/", "abc", { ...headers, accept: "*/*;q=0.1, text/plain" })).text).toBe("abc");
  await post("/", "abc", { "transfer-encoding": "chunked" });
  await post("/", "");
  expect(seen).toEqual([
    [true, 3, WHEN, "de", ["en-gb", "fr"], ["text/plain", "*/*"]],
    [true, undefined, undefined, undefined, ["*"], ["*/*"]],
    [false, 0, undefined, undefined, ["*"], ["*/*"]],
  ]);
});

describe("@Context ContainerRequestContext", () => {
  const store = { filterRequest: (request) => void request.properties.set("who", request.getHeaderString("x-who")) };

  it("gives what a filter stored to a method, a sub-resource's inherited field and a singleton", async () => {
    @singleton()
    class Greeter {
      @Context request: ContainerRequestContext;
    }
    class Base {
      @Context request: ContainerRequestContext;
    }
    class Child extends Base {
      constructor(readonly greeter: Greeter) {
        super();
      }

      @GET
      async read(@Context own: ContainerRequestContext) {
        await new Promise((resolve) => setTimeout(resolve, 10));
        return [own, this.request, this.greeter.request].map(({ properties }) => properties.get("who"));
      }
    }
    @Path("/")
    class Root {
      constructor(
        @Context(ContainerRequestContext) readonly request,
        readonly greeter: Greeter,
      ) {}

      @Path("child")
      @Locates(() => Child)
      child() {
        if (!this.request.properties.get("who")) this.request.abortWith(Response.status(401));
        return new Child(this.greeter);
      }
    }
    const { get } = await serve([Root], { providers: [store] });
    const answers = await Promise.all(["ann", "bo"].map((who) => get("/child", { "x-who": who })));
    expect(answers.map(({ json }) => json.join())).toEqual(["ann,ann,ann", "bo,bo,bo"]);
    expect((await get("/child")).status).toBe(401);
  });

  it("counts as a way to evaluate preconditions, and needs its decorator", async () => {
    @Path("/")
    class Root {
      @PUT
      @RequirePrecondition
      write(@Context context: ContainerRequestContext) {
        context.request.validatePreconditions(new EntityTag("v1"));
      }
    }
    expect(await warningsOf([Root])).toEqual([]);
    expect((await (await serve([Root])).put("/", "", { "if-match": '"v0"' })).status).toBe(412);

    @Path("/")
    class Forgetful {
      @POST
      write(_request: ContainerRequestContext) {}
    }
    expect(await faultsOf([Forgetful])).toEqual([expect.stringContaining("Mark it with @Context")]);
  });
});

it("Response.Status names each code as its reason phrase does", () => {
  const { of, ...codes } = Response.Status;
  const renamed = Object.entries(codes).filter(
    ([name, code]) => STATUS_CODES[code].toUpperCase().replaceAll(" ", "_") !== name,
  );
  // These have had other names in the RFCs.
  expect(renamed.map(([, code]) => code).filter((code) => ![413, 414, 416, 422].includes(code))).toEqual([]);
  expect([99, 100, 299, 300, 499, 599, 600].map((code) => of(code).family).join()).toBe(
    "OTHER,INFORMATIONAL,SUCCESSFUL,REDIRECTION,CLIENT_ERROR,SERVER_ERROR,OTHER",
  );
  expect([of(codes.NOT_FOUND).reasonPhrase, of(299).reasonPhrase]).toEqual(["Not Found", ""]);
});

it("a link can be made from a @Path", () => {
  class Base {
    @GET
    @Path("{isbn}/cover")
    cover() {}
  }
  @Path("shops/{shop}")
  class Shop extends Base {}
  const base = new URL("http://a.test/api/");
  expect(String(Link.fromResource(Shop, "up", { values: { shop: "a/b" }, base }))).toBe(
    '<http://a.test/api/shops/a%2Fb>; rel="up"',
  );
  expect(String(Link.fromMethod(Shop, "cover", { rel: "icon", type: "image/png" }, { values: { isbn: 1 } }))).toBe(
    '<1/cover>; rel="icon"; type="image/png"',
  );
  expect(() => Link.fromResource(Shop, "up")).toThrow('needs a value for "shop"');
  expect(() => Link.fromResource(Base, "up")).toThrow("Base has no @Path");
  expect(["</a>; rel=up"].map(Link.parse)[0]).toBeInstanceOf(Link);
});

it("exceptions keep to their family, and name each allowed method once", () => {
  expect(new NotAllowedException("no", { allow: ["GET", "GET"] }).response.getHeaderString("allow")).toBe("GET");
  const cause = new Error("moved");
  const redirect = new RedirectionException(Response.seeOther("a").cookie(new NewCookie("b", "c")), { cause });
  expect([redirect.response.location, redirect.response.cookies.size, redirect.cause]).toEqual(["a", 1, cause]);
  expect(new RedirectionException(308, "b", { cause })).toMatchObject({ cause, response: { location: "b" } });
  expect(() => new RedirectionException(Response.ok())).toThrow("from 300 to 399");
});
