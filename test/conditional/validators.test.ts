import {
  Body,
  Context,
  DELETE,
  EntityTag,
  FormParam,
  GET,
  HEAD,
  NotFoundException,
  PATCH,
  Path,
  PathParam,
  POST,
  Produces,
  PUT,
  Request,
  Response,
  RolesAllowed,
  Validators,
} from "guernsey";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { serve } from "../support/server.js";
import { AT, BEFORE, MODIFIED } from "./support.js";

async function serveBook(current: unknown = { etag: "v1", lastModified: MODIFIED }, read = (): unknown => "text") {
  const ran = [];
  @Path("book")
  class Book {
    @Validators validators() {
      ran.push("validators");
      return current;
    }
    @GET read() {
      ran.push("GET");
      return read();
    }
    @PUT replace(@Body(z.object({ title: z.string() }).optional()) _book) {
      ran.push("PUT");
    }
    @POST add(@FormParam("n", Number) _n) {}
    @PATCH change() {}
    @DELETE @RolesAllowed("admin") remove() {}
    @GET @Path("cover") cover() {
      return "cover";
    }
  }
  return { ...(await serve([Book])), ran };
}

test("GET and HEAD get the validators, and a 304 spares the method", async () => {
  const { call, ran } = await serveBook();
  for (const method of ["GET", "HEAD"]) {
    expect((await call(method, "/book")).headers).toMatchObject({ etag: '"v1"', "last-modified": AT });
    ran.length = 0;
    for (const headers of [{ "if-none-match": 'W/"v1"' }, { "if-modified-since": AT }]) {
      expect(await call(method, "/book", { headers })).toMatchObject({ status: 304, headers: { etag: '"v1"' } });
    }
    expect(ran).toEqual(["validators", "validators"]);
  }
});

test("a stale write never reaches the method, and a write's answer does not get the old tag", async () => {
  const { put, ran } = await serveBook();
  expect((await put("/book", "", { "if-match": '"v0"' })).status).toBe(412);
  expect((await put("/book", "", { "if-unmodified-since": BEFORE })).status).toBe(412);
  expect(ran).not.toContain("PUT");
  const { status, headers } = await put("/book", "", { "if-match": '"v1"' });
  expect([status, headers.etag, headers["last-modified"]]).toEqual([204, undefined, undefined]);
});

test("other templates and OPTIONS are not covered", async () => {
  const { get, call, ran } = await serveBook(null);
  expect((await get("/book/cover", { "if-none-match": "*" })).status).toBe(200);
  expect((await call("OPTIONS", "/book")).status).toBe(204);
  expect(ran).toEqual([]);
});

test.each([
  ["GET", {}, 404],
  ["HEAD", {}, 404],
  ["PATCH", { "if-match": '"v1"' }, 404],
  ["PUT", {}, 204],
  ["PUT", { "if-none-match": "*" }, 204],
  ["PUT", { "if-match": "*" }, 412],
  ["POST", {}, 204],
  ["POST", { "if-match": '"v1"' }, 412],
])("on a missing resource, %s with %j is %i", async (method, headers, status) => {
  const { call } = await serveBook(null);
  expect((await call(method, "/book", { headers })).status).toBe(status);
});

test("guards come first", async () => {
  const { call, ran } = await serveBook();
  expect((await call("DELETE", "/book", { headers: { "if-match": '"v0"' } })).status).toBe(401);
  expect(ran).toEqual([]);
});

test.each([
  ["PUT", "application/json", '{"title":1}'],
  ["PUT", "application/json", "{"],
  ["POST", "application/x-www-form-urlencoded", "n=x"],
  ["POST", "application/x-www-form-urlencoded", "n=%zz"],
])("412 comes before the 400 for %s %s %s", async (method, type, body) => {
  const { call } = await serveBook();
  const sending = (tag) => call(method, "/book", { body, headers: { "content-type": type, "if-match": tag } });
  expect((await sending('"v0"')).status).toBe(412);
  expect((await sending('"v1"')).status).toBe(400);
});

test.each([
  [{ etag: 0 }, '"0"'],
  [{ etag: 7n }, '"7"'],
  [{ etag: new EntityTag("a", true) }, 'W/"a"'],
  [{ etag: null, lastModified: null }, undefined],
  [{}, undefined],
])("%o gives the tag %s, and the resource exists", async (current, tag) => {
  const { get, put } = await serveBook(current);
  expect((await get("/book")).headers.etag).toBe(tag);
  expect((await put("/book", "", { "if-none-match": "*" })).status).toBe(412);
});

test.each([
  ["v1", "it returned string"],
  [false, "it returned boolean"],
  [[], "it returned Array"],
  [new EntityTag("a"), "it returned EntityTag"],
  [{ etag: Number.NaN }, "its etag is NaN"],
  [{ etag: '"v1"' }, "without quotes"],
  [{ lastModified: "2024-01-01" }, "its lastModified is string"],
])("%o is a logged fault, and no write goes ahead", async (current, message) => {
  const { put, logs, ran } = await serveBook(current);
  expect((await put("/book", "", { "if-match": "*" })).status).toBe(500);
  expect(logs[0].err.message).toMatch(/^Book.validators: /);
  expect(logs[0].err.message).toContain(message);
  expect(ran).toEqual(["validators"]);
});

test("an error or a redirect gets no validators", async () => {
  const notFound = () => {
    throw new NotFoundException();
  };
  for (const read of [notFound, () => Response.seeOther("/"), () => Response.status(409).entity("no")]) {
    const { get } = await serveBook(undefined, read);
    expect((await get("/book")).headers.etag).toBeUndefined();
  }
});

test("the method's own tag wins, and is revalidated too", async () => {
  const { get } = await serveBook({ lastModified: MODIFIED }, () => Response.ok("text").tag("own"));
  expect((await get("/book")).headers).toMatchObject({ etag: '"own"', "last-modified": AT });
  expect(await get("/book", { "if-none-match": '"own"' })).toMatchObject({ status: 304, text: "" });
});

test("a Last-Modified in the future is sent as the present", async () => {
  const { get } = await serveBook({ lastModified: new Date("2999-01-01") });
  const before = Date.now() - 1000;
  const sent = Date.parse((await get("/book")).headers["last-modified"]);
  expect(sent).toBeGreaterThanOrEqual(before);
  expect(sent).toBeLessThanOrEqual(Date.now());
});

test("with a @Path it covers the methods on that template, whatever they call its variable", async () => {
  @Path("books")
  class Books {
    @Validators @Path("{key}") async current(@PathParam("key") key: string) {
      return key === "0" ? undefined : { etag: `of-${key}` };
    }
    @GET list() {
      return [];
    }
    @GET @Path("{isbn}") read(@PathParam("isbn") isbn: string) {
      return isbn;
    }
  }
  const { get } = await serve([Books]);
  expect(await get("/books/5")).toMatchObject({ text: "5", headers: { etag: '"of-5"' } });
  expect((await get("/books/0")).status).toBe(404);
  expect((await get("/books")).headers.etag).toBeUndefined();
});

describe("several media types", () => {
  @Path("book")
  class Book {
    @Validators current() {
      return { etag: "v1" };
    }
    @GET @Produces("application/json", "application/xml") read() {
      return { title: "Emma" };
    }
    @GET @Produces("text/plain") title() {
      return "Emma";
    }
    @HEAD exists() {
      return Response.ok();
    }
    @PUT write(@Context request: Request) {
      request.validatePreconditions(new EntityTag("v1"));
      return Response.noContent().tag("v2");
    }
    @PATCH @Produces("application/json", "application/xml") change() {
      return Response.ok({ title: "Emma" }).tag("v1");
    }
    @POST untyped() {
      return Response.ok({ title: "Emma" }).tag("v1");
    }
  }
  const types = ["application/json", "application/xml", "text/plain"];
  const tagsFrom = (get) => Promise.all(types.map(async (accept) => (await get("/book", { accept })).headers.etag));

  test("each has its own strong tag, the first the plain one, and revalidates only itself", async () => {
    const { get } = await serve([Book]);
    const tags = await tagsFrom(get);
    expect(tags).toEqual(['"v1"', '"v1~as:application/xml"', '"v1~as:text/plain"']);
    for (const [index, accept] of types.entries()) {
      for (const tag of tags) {
        expect(await get("/book", { accept, "if-none-match": tag })).toMatchObject({
          status: tag === tags[index] ? 304 : 200,
          headers: { etag: tags[index], vary: "Accept" },
        });
      }
    }
  });

  test("a write may present any of them, also to its own validatePreconditions", async () => {
    const { get, put } = await serve([Book]);
    for (const tag of await tagsFrom(get)) {
      expect(await put("/book", "", { "if-match": tag })).toMatchObject({ status: 204, headers: { etag: '"v2"' } });
      expect((await put("/book", "", { "if-none-match": tag })).status).toBe(412);
      expect((await put("/book", "", { "if-match": tag.replace("v1", "v0") })).status).toBe(412);
      expect((await put("/book", "", { "if-match": `W/${tag}` })).json.detail).toMatch(/weak/);
    }
  });

  test("a write that answers with a representation gives the tag that GET would", async () => {
    const { call } = await serve([Book]);
    const tagOf = async (method, accept) => (await call(method, "/book", { headers: { accept } })).headers.etag;
    expect(await tagOf("PATCH", "application/xml")).toBe(await tagOf("GET", "application/xml"));
    expect(await tagOf("POST", "*/*")).toBe('"v1"');
    expect(await tagOf("HEAD", "*/*")).toBe('"v1"');
  });
});
