import {
  AutoETag,
  BeanParam,
  Body,
  Cache,
  Consumes,
  CookieParam,
  DELETE,
  DefaultValue,
  DenyAll,
  FormParam,
  GET,
  HEAD,
  HeaderParam,
  Locates,
  MatrixParam,
  Multipart,
  Path,
  PathParam,
  PermitAll,
  POST,
  Produces,
  PUT,
  QueryParam,
  RequirePrecondition,
  Response,
  RolesAllowed,
  Validators,
} from "guernsey";
import { ApiResponse, Hidden, Operation, Tag } from "guernsey/openapi";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { serve } from "../support/server.js";
import { documentOf, parametersOf } from "./documents.js";

const TEXT = { type: "string" };
const statusesOf = (operation) => Object.keys(operation.responses).join(" ");

describe("parameters", () => {
  it("come from methods, fields, constructors, beans, base classes and parents", async () => {
    class Paging {
      @QueryParam("limit") @DefaultValue("20") limit: number;
    }
    abstract class Base {
      @HeaderParam("X-Tenant") tenant: string;
    }
    class Child extends Base {
      @BeanParam paging: Paging;
      constructor(@CookieParam("session") _session: string) {
        super();
      }
      @GET read(
        @QueryParam("tag", [String]) _tags,
        @HeaderParam("x-tenant") _same: string,
        @HeaderParam("Accept") _accept: string,
        @MatrixParam("colour") _colour: string,
      ) {}
    }
    @Path("{id}")
    class Parent {
      @PathParam("id") id: bigint;
      @Path("child") @Locates(() => Child) child(@QueryParam("since") _since: Date) {}
    }
    const { get } = (await documentOf([Parent])).paths["/{id}/child"];
    expect(parametersOf(get)).toEqual({
      "path id": { required: true, schema: { type: "integer" } },
      "query since": { schema: { type: "string", format: "date-time" } },
      "cookie session": { schema: TEXT },
      "header X-Tenant": { schema: TEXT },
      "query limit": { schema: { type: "number", default: 20 } },
      "query tag": { schema: { type: "array", items: TEXT } },
    });
    expect(get.description).toBe("Matrix parameters: `;colour=`.");
  });

  it("are required only where a schema refuses their absence, and have typed defaults", async () => {
    class Isbn {
      constructor(readonly text: string) {}
      static fromString = (text) => new Isbn(text);
    }
    const later = { "~standard": { ...z.string()["~standard"], validate: () => Promise.reject(new Error("later")) } };
    const throwing = { "~standard": { ...z.string()["~standard"], validate: (text) => ({ value: text.trim() }) } };
    @Path("/")
    class Search {
      @QueryParam("both", Number) both;
      @GET find(
        @QueryParam("q", z.string()) _q,
        @QueryParam("lang", z.string().optional()) _lang,
        @QueryParam("n", z.coerce.number().int().min(1).max(9)) @DefaultValue("3") _n,
        @QueryParam("on", [Boolean]) @DefaultValue("TRUE") _on,
        @QueryParam("isbn", Isbn) _isbn,
        @QueryParam("plain", { fromString: String }) _plain,
        @QueryParam("later", later) _later,
        @QueryParam("throwing", throwing) _throwing,
        @QueryParam("both", BigInt) _both,
      ) {}
    }
    expect(parametersOf((await documentOf([Search])).paths["/"].get)).toEqual({
      "query q": { required: true, schema: TEXT },
      "query lang": { schema: TEXT },
      "query n": { schema: { type: "integer", minimum: 1, maximum: 9, default: 3 } },
      "query on": { schema: { type: "array", items: { type: "boolean" }, default: [true] } },
      "query isbn": { schema: TEXT },
      "query plain": { schema: TEXT },
      "query later": { schema: TEXT },
      "query throwing": { required: true, schema: TEXT },
      "query both": { schema: { allOf: [{ type: "number" }, { type: "integer" }] } },
    });
  });
});

describe("a request body", () => {
  class Dto {}
  @Path("/")
  class Bodies {
    @POST @Path("text") text(_body: string) {}
    @POST @Path("bytes") bytes(_body: Uint8Array) {}
    @POST @Path("class") instance(_body: Dto) {}
    @POST @Path("optional") optional(@Body(z.string().optional()) _body) {}
    @POST @Path("xml") @Consumes("application/xml") xml(@Body([Number]) _body) {}
    @POST @Path("pairs") pairs(_body: URLSearchParams) {}
    @POST @Path("parts") @Operation({ body: { type: "object", required: ["a"] } }) parts(_body: Multipart) {}
    @POST @Path("form") form(@FormParam("name", z.string()) _name) {}
    @POST @Path("files") @Operation({ parameters: { files: "Scans" } }) files(@FormParam("files", [File]) _files) {}
  }
  const BINARY = { type: "string", format: "binary" };
  const OBJECT = { type: "object", additionalProperties: true };
  const FORMS = ["application/x-www-form-urlencoded", "multipart/form-data"];

  it.each([
    ["text", ["text/plain", "*/*"], TEXT, undefined],
    ["bytes", ["application/octet-stream", "*/*"], BINARY, undefined],
    ["class", ["application/json"], OBJECT, true],
    ["optional", ["application/json"], TEXT, undefined],
    ["xml", ["application/xml"], { type: "array", items: { type: "number" } }, true],
    ["pairs", FORMS, OBJECT, undefined],
    ["parts", ["multipart/form-data"], { type: "object", required: ["a"] }, true],
    ["form", FORMS, { type: "object", properties: { name: TEXT }, required: ["name"] }, true],
    [
      "files",
      ["multipart/form-data"],
      { type: "object", properties: { files: { type: "array", items: BINARY, description: "Scans" } } },
      undefined,
    ],
  ])("of %s has its media types and its schema", async (path, types, schema, required) => {
    const { post } = (await documentOf([Bodies])).paths[`/${path}`];
    expect(post.requestBody).toEqual({
      required,
      content: Object.fromEntries(types.map((type) => [type, { schema }])),
    });
    expect(statusesOf(post)).toBe("400 413 415 2XX default");
  });
});

describe("responses", () => {
  it("say no more than the return type and @Produces show", async () => {
    @Path("/")
    class Kinds {
      @GET @Path("text") text(): string {
        return "";
      }
      @GET @Path("bytes") bytes(): Uint8Array {
        return new Uint8Array();
      }
      @POST @Path("list") list(): string[] {
        return [];
      }
      @GET @Path("later") async later() {}
      @PUT @Path("built") @Produces("text/html;qs=0.5") built(): Response {
        return Response.ok().build();
      }
      @HEAD head() {}
    }
    const { paths, components } = await documentOf([Kinds]);
    expect(paths["/text"].get.responses[200].content).toEqual({ "text/plain": { schema: TEXT } });
    expect(Object.keys(paths["/bytes"].get.responses[200].content)).toEqual(["application/octet-stream"]);
    expect(paths["/list"].post.responses[200].content["application/json"].schema.type).toBe("array");
    expect(paths["/later"].get.responses[200].content).toEqual({ "*/*": {} });
    expect(paths["/built"].put.responses["2XX"].content).toEqual({ "text/html": {} });
    expect(paths["/built"].put.responses[406].content).toEqual({
      "application/problem+json": { schema: { $ref: "#/components/schemas/Problem" } },
    });
    expect(Object.keys(components.schemas)).toEqual(["Problem"]);
    expect(JSON.stringify(paths["/"].head)).not.toContain("content");
  });

  it("have the conditional headers, 304, 412 and 428 just where they are declared", async () => {
    @Path("/")
    class Conditional {
      @Validators @Path("v/{key}") current(@PathParam("key") _key: number) {}
      @GET @Path("v/{id}") @Cache({ maxAge: 5 }) read() {}
      @DELETE @Path("v/{id}") @RequirePrecondition remove(@HeaderParam("if-match") _own: string) {}
      @GET @Path("auto") @AutoETag auto() {}
      @PUT @Path("own") @Operation({ conditional: true }) own() {}
      @GET @Path("plain") plain() {}
    }
    const { paths } = await documentOf([Conditional]);
    const { get, delete: remove } = paths["/v/{id}"];
    expect(statusesOf(get)).toBe("200 304 404 412 default");
    expect(Object.keys(get.responses[304].headers)).toEqual(["ETag", "Last-Modified", "Cache-Control"]);
    expect(get.parameters[0].schema).toEqual({ type: "number" });
    expect(statusesOf(remove)).toBe("400 404 412 428 2XX default");
    expect(remove.parameters.map(({ name }) => name)).toEqual([
      "id",
      "if-match",
      "If-None-Match",
      "If-Unmodified-Since",
    ]);
    expect(paths["/auto"].get.parameters.map(({ name }) => name)).toEqual(["If-None-Match", "If-Match"]);
    expect(statusesOf(paths["/own"].put)).toBe("400 412 2XX default");
    expect(statusesOf(paths["/plain"].get)).toBe("200 default");
  });
});

describe("security", () => {
  class Child {
    @GET @PermitAll read() {}
    @PUT @RolesAllowed("editor", "admin") write() {}
    @DELETE @DenyAll remove() {}
  }
  @Path("/")
  class Parent {
    @GET open() {}
    @Path("child") @RolesAllowed("member", "admin") @Locates(() => Child) child() {}
  }

  it("asks for one role of each guard on the way", async () => {
    const { paths, components } = await documentOf([Parent]);
    const { get, put, delete: remove } = paths["/child"];
    expect(paths["/"].get.security).toBeUndefined();
    expect(get.security).toEqual([{ bearer: ["member"] }, { bearer: ["admin"] }]);
    expect(put.security).toEqual([{ bearer: ["admin"] }, { bearer: ["member", "editor"] }]);
    expect(put.description).toBe("Roles: `admin`, or `member` and `editor`.");
    expect(statusesOf(get)).toBe("200 401 403 404 default");
    expect(statusesOf(remove)).toBe("403");
    expect(components.securitySchemes).toEqual({ bearer: { type: "http", scheme: "bearer" } });
  });

  it("takes its scheme from the challenge, unless schemes are given", async () => {
    const basic = await documentOf([Parent], { challenge: 'Basic realm="x"' });
    expect(basic.components.securitySchemes).toEqual({ basic: { type: "http", scheme: "basic" } });
    const securitySchemes = { key: { type: "apiKey", in: "header", name: "X-Key" } };
    const { paths } = await documentOf([Parent], { securitySchemes });
    expect(paths["/child"].get.security).toEqual([{ key: ["member"] }, { key: ["admin"] }]);
  });
});

describe("decorators", () => {
  it("add what cannot be derived, down locators and into subclasses", async () => {
    @ApiResponse(503, { description: "Away" })
    abstract class Base {
      @GET @Operation({ summary: "Read", description: "**All** of it" }) @ApiResponse(200) read(): string {
        return "";
      }
    }
    class Child extends Base {
      @Operation({ operationId: "readChild" }) override read(): string {
        return "child";
      }
      @POST
      @Tag("Own")
      @Tag("Second")
      @ApiResponse(201, { headers: { Location: "New" } })
      @ApiResponse(409, { type: [{ type: "integer" }] })
      @ApiResponse(299, { mediaType: "text/csv" })
      add() {}
      @PUT @Hidden() replace() {}
    }
    @Path("/")
    @Tag("Root")
    class Root {
      @Path("{id}")
      @Tag("Children", "The young")
      @Operation({ deprecated: true, summary: "no", parameters: { id: "Whose" } })
      @Locates(() => Child)
      child() {}
      @Path("hidden/x") @Hidden @Locates(() => Child) hidden() {}
    }
    const { paths, tags } = await documentOf([Root]);
    expect(Object.keys(paths)).toEqual(["/{id}"]);
    const { get, post, put } = paths["/{id}"];
    expect(get).toMatchObject({
      operationId: "readChild",
      summary: "Read",
      description: "**All** of it",
      tags: ["Children"],
      deprecated: true,
      parameters: [{ description: "Whose" }],
    });
    expect(get.responses[200].content).toEqual({ "text/plain": { schema: TEXT } });
    expect(get.responses[503].description).toBe("Away");
    expect(post.summary).toBeUndefined();
    expect(statusesOf(post)).toBe("201 299 404 409 503 default");
    expect(post.responses[201]).toEqual({
      description: "Created",
      headers: { Location: { description: "New", schema: TEXT } },
    });
    expect(post.responses[409].content["application/json"].schema).toEqual({
      type: "array",
      items: { type: "integer" },
    });
    expect(put).toBeUndefined();
    expect(tags).toEqual([{ name: "Children", description: "The young" }, { name: "Own" }, { name: "Second" }]);
  });

  it("do not make a class that its locator builds look injectable", async () => {
    @Tag("Greetings")
    class Greeting {
      constructor(private readonly text: string) {}
      @GET read() {
        return this.text;
      }
    }
    @Path("/")
    class Root {
      @Path("hello") @Locates(() => Greeting) async hello() {
        return new Greeting("hi");
      }
    }
    expect((await (await serve([Root])).get("/hello")).text).toBe("hi");
  });

  it("refuse a wrong place and a wrong status", async () => {
    @Path("/")
    @(Operation({}) as unknown as ClassDecorator)
    class Root {
      @GET read() {}
    }
    await expect(documentOf([Root])).rejects.toThrow("@Operation is on a class");
    expect(() => ApiResponse(20)).toThrow("from 100 to 599, not 20");
  });
});
