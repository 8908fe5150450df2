import { type } from "arktype";
import {
  Body,
  Catches,
  GET,
  Path,
  POST,
  Produces,
  Provider,
  QueryParam,
  Response,
  Returns,
  ValidationException,
  WebApplicationException,
} from "guernsey";
import { ApiResponse, apiDocs } from "guernsey/openapi";
import * as v from "valibot";
import { expect, it } from "vitest";
import { z } from "zod";
import { serve } from "../support/server.js";
import { documentOf } from "./documents.js";

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema) => ({ "application/json": { schema } });
const Book = z.object({ title: z.string() }).meta({ id: "Book" });
const Errors = z.object({ errors: z.array(z.string()) }).meta({ id: "Errors" });

it("shows @Returns, with the words of @ApiResponse", async () => {
  @Path("a")
  class Books {
    @POST
    @Returns({ 201: Book, 204: null, 423: v.object({ until: v.date() }), 409: type({ id: "bigint" }) })
    @ApiResponse(201, { description: "Shelved", headers: { Location: "Where" } })
    add() {}
    @GET @Returns(Book.optional()) read() {}
    @GET @Path("all") @Produces("application/x-ndjson", "text/event-stream") @Returns([Book]) all() {}
  }
  const { paths, warnings } = await documentOf([Books]);
  const { responses } = paths["/a"].post;
  expect(Object.keys(responses)).toEqual(["201", "204", "409", "423", "default"]);
  expect(responses[201]).toMatchObject({
    description: "Shelved",
    headers: { Location: {} },
    content: json(ref("Book")),
  });
  expect(responses[204]).toEqual({ description: "No Content" });
  expect(responses[423].content).toMatchObject(json({ properties: { until: { format: "date-time" } } }));
  expect(responses[409].content).toMatchObject(json({ properties: { id: { type: "integer" } } }));
  expect(Object.keys(paths["/a"].get.responses)).toEqual(["200", "204", "default"]);
  const { content } = paths["/a/all"].get.responses[200];
  expect(content["application/x-ndjson"].schema.items).toEqual(ref("Book"));
  expect(content["text/event-stream"].schema.items.properties.data.contentSchema).toEqual(ref("Book"));
  expect(warnings).toEqual([]);
});

it("has one name for a schema that is the same in and out, and names the rest whatever the order", async () => {
  const Shelf = z.object({ size: z.number().default(1), book: Book }).meta({ id: "Shelf" });
  const Namesake = z.object({ pages: z.number() }).meta({ id: "Book" });
  @Path("in")
  class Takes {
    @POST add(@Body(Shelf) _shelf) {}
  }
  @Path("out")
  class Gives {
    @GET @Returns(Shelf) read() {}
  }
  @Path("other")
  class Other {
    @GET @Returns(Namesake) read() {}
  }
  const { paths, components } = await documentOf([Takes, Gives, Other]);
  expect(Object.keys(components.schemas)).toEqual(["Book", "Book2", "Problem", "Shelf", "ShelfInput"]);
  expect(paths["/in"].post.requestBody.content).toEqual(json(ref("ShelfInput")));
  expect(components.schemas.ShelfInput.properties.book).toEqual(components.schemas.Shelf.properties.book);
  expect(await documentOf([Other, Gives, Takes])).toMatchObject({ paths, components });
});

it("lists each entity under the media type that it is sent as", async () => {
  @Path("a")
  class Texts {
    @GET @Path("described") @ApiResponse(200, { type: z.enum(["a"]) }) described() {
      return "a";
    }
    @GET @Path("declared") @Returns(z.string()) declared() {
      return "a";
    }
    @GET @Path("date") @ApiResponse(200, { type: z.date() }) date() {
      return new Date();
    }
    @GET @Path("bytes") @Returns(z.instanceof(Uint8Array)) bytes() {
      return Uint8Array.of(1);
    }
    @POST upload(@Body(z.object({ file: z.file() })) _form) {}
  }
  const { get } = await serve([Texts]);
  const { "/a": root, ...paths } = (await documentOf([Texts])).paths;
  for (const [path, item] of Object.entries(paths))
    expect(Object.keys(item.get.responses[200].content), path).toEqual([
      (await get(path)).headers["content-type"].split(";")[0],
    ]);
  expect(Object.keys(root.post.requestBody.content)).toEqual(["multipart/form-data"]);
});

@Path("a")
class Inputs {
  @GET search(@QueryParam("n", z.number()) _n) {}
  @POST add(@Body(Book) _book) {}
  @GET @Path("plain") plain() {}
}

it("shows a mapper's answer in the place of the refusal that it takes", async () => {
  @Provider
  @Catches(ValidationException)
  class Mapper {
    @Returns({ 422: Errors }) toResponse() {
      return Response.status(422).entity({ errors: [] });
    }
  }
  const { get, post } = await serve([Inputs, apiDocs()], { providers: [Mapper] });
  const { paths } = (await get("/openapi.json")).json;
  expect(paths).toEqual((await documentOf([Inputs], { providers: [Mapper] })).paths);
  expect(Object.keys(paths["/a"].get.responses)).toEqual(["200", "422", "default"]);
  expect(paths["/a"].get.responses[422].content).toEqual(json(ref("Errors")));
  expect(Object.keys(paths["/a/plain"].get.responses)).toEqual(["200", "default"]);
  // Broken JSON is no ValidationException.
  expect(Object.keys(paths["/a"].post.responses)).toEqual(expect.arrayContaining(["400", "422"]));
  const statuses = [await get("/a?n=x"), await post("/a", "{", { "content-type": "application/json" })];
  expect(statuses.map(({ status }) => status)).toEqual([422, 400]);
});

it("drops our problem where mappers answer every error, and shows an application's own errors everywhere", async () => {
  class Conflict extends Error {}
  @Provider
  @Catches(Error, WebApplicationException)
  class Everything {
    @Returns({ default: Errors }) toResponse() {}
  }
  @Provider
  @Catches(Conflict)
  @ApiResponse(409, { description: "Taken", type: Book })
  class Own {
    toResponse() {}
  }
  const { paths, components } = await documentOf([Inputs], { providers: [Everything, Own] });
  const { responses } = paths["/a"].post;
  for (const status of [400, 413, 415, "default"]) expect(responses[status].content).toEqual(json(ref("Errors")));
  expect(responses[409]).toEqual({ description: "Taken", content: json(ref("Book")) });
  expect(components.schemas).not.toHaveProperty("Problem");
});
