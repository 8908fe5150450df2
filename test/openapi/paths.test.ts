import {
  ApplicationError,
  Consumes,
  GET,
  HttpMethod,
  Locates,
  Path,
  PathParam,
  POST,
  Produces,
  QueryParam,
  RolesAllowed,
} from "guernsey";
import { createOpenApi, Hidden } from "guernsey/openapi";
import { expect, it, onTestFinished, vi } from "vitest";
import { z } from "zod";
import { buildClasses } from "../support/build-classes.js";
import { documentOf, expectValid, parametersOf } from "./documents.js";

const PROPFIND = HttpMethod("PROPFIND");
const get = (name, path = undefined) => ({ name, verb: "GET", path });

it("shows a child under each path that reaches it, with operation ids of its own", async () => {
  class Notes {
    @GET read() {}
  }
  @Path("books")
  class Books {
    @Path("{id}/notes") notes(): Notes {
      return new Notes();
    }
    @Path("notes") @Locates(() => Notes) all() {}
  }
  const { paths, servers, warnings } = await documentOf([Books], { prefix: "api/" });
  expect(Object.keys(paths)).toEqual(["/books/{id}/notes", "/books/notes"]);
  expect(Object.values(paths).map(({ get }) => get.operationId)).toEqual(["Notes_read", "Notes_read2"]);
  expect(servers).toEqual([{ url: "/api" }]);
  expect(warnings).toEqual([]);
});

it("ends a recursion, says that it goes on, and gives a repeated variable a name of its own", async () => {
  @Path("folders/{id}")
  class Folder {
    @GET read(@PathParam("id") _id: number) {}
    @Path("{id}") @Locates(() => Folder) child() {}
  }
  const { paths, warnings } = await documentOf([Folder]);
  expect(Object.keys(paths)).toEqual(["/folders/{id}", "/folders/{id}/{id2}", "/folders/{id}/{id2}/{id3}"]);
  expect(paths["/folders/{id}/{id2}"].get.parameters.map(({ schema }) => schema.type)).toEqual(["string", "number"]);
  expect(paths["/folders/{id}/{id2}/{id3}"].description).toContain("repeat, to any depth");
  expect(warnings).toEqual([]);
});

it("cuts off classes that all locate each other, and says so", () => {
  const names = [..."ABCDEFGHIJKL"];
  const methods = names.map((name) => ({ name, path: name, locator: name }));
  const resources = buildClasses(
    names.map((name, index) => ({ name, path: index ? undefined : "a", methods })),
    true,
  );
  const warnings = [];
  createOpenApi({ resources, onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining("more than 10000")]);
});

it("reports a locator whose target is unknown, with the remedy, in the document and as a warning", async () => {
  @Path("plugins")
  class Plugins {
    @Path("{name}") async plugin() {}
    @Hidden @Path("secret") async secret() {}
  }
  const emit = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => emit.mockRestore());
  const document = createOpenApi({ resources: [Plugins] });
  await expectValid(document);
  const remedy = expect.stringMatching(/\/plugins\/\{name\}.*Plugins\.plugin.*@Locates\(\(\) => Child\)/);
  expect(document.paths).toEqual({ "/plugins/{name}": expect.objectContaining({ description: remedy }) });
  expect(emit.mock.calls).toEqual([[remedy, "GuernseyOpenApiWarning"]]);
});

it("turns regexes into anchored patterns, also a root's, and tells in words those that a schema cannot hold", async () => {
  @Path("{lang: [a-z]{2}|int}/café")
  class Pages {
    @GET
    @Path("{n: \\d+}/{name}.{ext: a\\-b}/{code: [A-Z]+}")
    read(@PathParam("n") _n: number, @PathParam("code", z.string().regex(/^A/)) _code) {}
  }
  const { paths } = await documentOf([Pages]);
  expect(parametersOf(paths["/{lang}/caf%C3%A9/{n}/{name}.{ext}/{code}"].get)).toEqual({
    "path lang": { required: true, schema: { type: "string", pattern: "^(?:[a-z]{2}|int)$" } },
    "path n": { required: true, description: "Matches `\\d+`.", schema: { type: "number" } },
    "path name": { required: true, schema: { type: "string" } },
    "path ext": { required: true, description: "Matches `a\\-b`.", schema: { type: "string" } },
    "path code": {
      required: true,
      schema: { type: "string", pattern: "^(?:[A-Z]+)$", allOf: [{ type: "string", pattern: "^A" }] },
    },
  });
});

it("joins templates that are one path to OpenAPI into an operation that admits what either does", async () => {
  @Path("users")
  class Users {
    @GET
    @Path("{id: \\d+}")
    @Produces("application/json")
    @RolesAllowed("admin")
    byId(@QueryParam("full", z.string()) _full) {}
    @GET @Path("{name: [a-z]+}") @Produces("text/plain") byName() {}
    @POST @Path("{who}") poke() {}
  }
  const { paths } = await documentOf([Users]);
  expect(Object.keys(paths)).toEqual(["/users/{id}"]);
  const { get, post } = paths["/users/{id}"];
  const patterns = ["^(?:\\d+)$", "^(?:[a-z]+)$"].map((pattern) => ({ type: "string", pattern }));
  expect(parametersOf(get)).toEqual({
    "path id": { required: true, schema: { anyOf: patterns } },
    "query full": { schema: { type: "string" } },
  });
  expect(Object.keys(get.responses[200].content)).toEqual(["application/json", "text/plain"]);
  expect(get.security).toEqual([{ bearer: ["admin"] }, {}]);
  expect(Object.keys(parametersOf(post))).toEqual(["path id"]);
});

it("joins methods that differ in their media types", async () => {
  @Path("/")
  class Inbox {
    @POST @Consumes("application/json") json(_body: object) {}
    @POST @Consumes("text/plain") text(_body: string) {}
  }
  const { paths } = await documentOf([Inbox]);
  expect(paths["/"].post.requestBody).toEqual({
    content: { "application/json": { schema: {} }, "text/plain": { schema: { type: "string" } } },
  });
});

it("keeps a verb that OpenAPI 3.1 lacks in the registered extension", async () => {
  @Path("files/{name}")
  class Files {
    @PROPFIND find() {}
  }
  const item = (await documentOf([Files])).paths["/files/{name}"];
  expect(item["x-oai-additionalOperations"].PROPFIND.operationId).toBe("Files_find");
  expect(item.description).toContain("PROPFIND");
});

it("leaves out, with a warning, a method that no request reaches", async () => {
  const { paths, warnings } = await documentOf(
    buildClasses([
      { name: "Outer", path: "a", methods: [get("read"), get("lost", "b/c")] },
      { name: "Inner", path: "a/b", methods: [get("any", "{x}")] },
    ]),
  );
  expect(Object.keys(paths)).toEqual(["/a", "/a/b/{x}"]);
  expect(warnings).toEqual([expect.stringMatching(/Outer\.lost is left out of \/a\/b\/c.*Inner\.any/)]);
});

it("refuses resources that have faults, or are no list", () => {
  @Path("books/:id")
  class Books {
    @GET read() {}
  }
  expect(() => createOpenApi({ resources: [Books] })).toThrow(ApplicationError);
  expect(() => createOpenApi({ resources: Books as never })).toThrow("it is not a list");
});

it("is checked by a validator that can fail", async () => {
  const document = createOpenApi({ resources: buildClasses([{ name: "A", path: "{a}", methods: [get("read")] }]) });
  document.paths["/{a}"].get.parameters = [];
  await expect(expectValid(document)).rejects.toThrow();
});
