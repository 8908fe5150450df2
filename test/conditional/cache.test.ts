import {
  AutoETag,
  Cache,
  CacheControl,
  Context,
  EntityTag,
  GET,
  NotFoundException,
  Path,
  Produces,
  PUT,
  Request,
  Response,
  Validators,
} from "guernsey";
import { expect, test } from "vitest";
import { serve } from "../support/server.js";
import { AT, MODIFIED } from "./support.js";

@Path("/")
@Cache({ private: true, maxAge: 300 })
class Pages {
  @GET read() {
    return "text";
  }
  @PUT write() {
    return "text";
  }
  @GET @Path("shared") @Cache({ public: true, sMaxAge: 60, staleWhileRevalidate: 5, immutable: true }) shared() {
    return "text";
  }
  @GET @Path("own") own() {
    return Response.ok("text").cacheControl(new CacheControl({ noStore: true }));
  }
  @GET @Path("missing") missing() {
    throw new NotFoundException();
  }
}

test.each([
  ["GET", "/", "private, max-age=300"],
  ["HEAD", "/", "private, max-age=300"],
  ["GET", "/shared", "immutable, public, s-maxage=60, stale-while-revalidate=5"],
  ["GET", "/own", "no-store"],
  ["PUT", "/", undefined],
  ["GET", "/missing", undefined],
])("%s %s has the Cache-Control %s", async (method, path, expected) => {
  const { call } = await serve([Pages]);
  const directives = (header) => header?.split(", ").sort();
  expect(directives((await call(method, path)).headers["cache-control"])).toEqual(directives(expected));
});

test("a directive that is not one is refused when the class is defined", () => {
  expect(() => Cache({ maxage: 5 })).toThrow(/maxage/);
});

const described = (builder) => builder.expires(MODIFIED).contentLocation("/page.json").language("en");

@Path("/")
@Cache({ noCache: true })
@Produces("application/json", "application/xml")
class Revalidated {
  @GET @Path("automatic") @AutoETag automatic() {
    return described(Response.ok({}));
  }
  @GET @Path("by-hand") byHand(@Context request: Request) {
    return described(request.evaluatePreconditions(new EntityTag("v1")) ?? Response.ok({}).tag("v1"));
  }
  @GET @Path("thrown") thrown(@Context request: Request) {
    request.validatePreconditions(new EntityTag("v1"));
    return Response.ok({}).tag("v1");
  }
  @Validators @Path("declared") current() {
    return { etag: "v1" };
  }
  @GET @Path("declared") declared() {
    return {};
  }
}

test.each([
  ["automatic", { expires: AT, "content-location": "/page.json" }],
  ["by-hand", { expires: AT, "content-location": "/page.json" }],
  ["thrown", {}],
  ["declared", {}],
])("the 304 of /%s has no body, and keeps what caches need and what filters added", async (path, ofMethod) => {
  const filter = { filterResponse: (_, { headers }) => headers.set("x-served-by", "filter") };
  const { get } = await serve([Revalidated], { providers: [filter] });
  const { etag } = (await get(`/${path}`)).headers;
  const { status, text, headers } = await get(`/${path}`, { "if-none-match": etag });
  expect([status, text]).toEqual([304, ""]);
  expect(headers).toMatchObject({
    etag,
    "cache-control": "no-cache",
    vary: "Accept",
    "x-served-by": "filter",
    ...ofMethod,
  });
  expect([headers["content-type"], headers["content-length"]]).toEqual([undefined, undefined]);
  expect((await get(`/${path}`, { "if-match": '"v0"' })).headers["cache-control"]).toBeUndefined();
});
