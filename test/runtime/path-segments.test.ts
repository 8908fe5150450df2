import {
  Context,
  DefaultValue,
  Encoded,
  GET,
  Locates,
  Path,
  PathParam,
  PathSegment,
  POST,
  QueryParam,
  UriInfo,
} from "guernsey";
import { createOpenApi } from "guernsey/openapi";
import { expect, it } from "vitest";
import { faultsOf } from "../support/faults.js";
import { serve } from "../support/server.js";

const show = (segment) => segment && [segment.path, ...segment.matrixParameters].join("|");

@Path("sum")
class Sum {
  @GET
  @Path("{n}/{n}-{n}")
  read(@PathParam("n", [Number]) all, @PathParam("n") last: number) {
    return { all, last };
  }
}

class Folder {
  @PathParam("name") own: PathSegment;

  @GET
  read(@PathParam("name", [String]) names, @PathParam("name", [PathSegment]) segments) {
    return [show(this.own), names, segments.map(show)];
  }

  @Path("{name}")
  @Locates(() => Folder)
  async child() {
    return Folder;
  }
}

@Path("tree/{name}")
class Tree extends Folder {}

it("a list takes every value of a repeated variable, across locators too", async () => {
  const { get } = await serve([Sum, Tree]);
  expect((await get("/sum/1/2-3")).json).toEqual({ all: [1, 2, 3], last: 3 });
  expect((await get("/sum/x/2-3")).status).toBe(404);
  expect((await get("/tree/a;v=1/b%2Fc/d;v=%C3%A9;w")).json).toEqual([
    "d|v,é|w,",
    ["a", "b/c", "d"],
    ["a|v,1", "b/c", "d|v,é|w,"],
  ]);
});

it("the document gives each of those variables the item's type", () => {
  const [item] = Object.values(createOpenApi({ resources: [Sum] }).paths);
  const parameters = item.parameters ?? item.get.parameters;
  expect(parameters.map(({ schema }) => schema.type)).toEqual(["number", "number", "number"]);
});

it("a PathSegment is the whole segment that a variable reaches into", async () => {
  @Path("{shop}")
  class Files {
    @PathParam("file") @DefaultValue("index;lang=en") file: PathSegment;

    @GET
    @Path("{file}.txt/raw{rest: (/.*)?}")
    read(
      @PathParam("shop") @Encoded shop: PathSegment,
      @PathParam("rest", [PathSegment]) rest,
      @PathParam("rest") last: PathSegment,
    ) {
      return [show(shop), show(this.file), rest.map(show), show(last)];
    }

    @GET
    index() {
      return show(this.file);
    }
  }
  @Path("{other}")
  class Pooled {
    @POST
    write(@PathParam("other") other: PathSegment) {
      return show(other);
    }
  }
  const { get, post } = await serve([Pooled, Files], { prefix: "/api" });
  expect((await get("/api/a%20b;c=%20/d.txt;e=f/raw;no/g;h=i/j")).json).toEqual([
    "a%20b|c,%20",
    "d.txt|e,f",
    ["g|h,i", "j"],
    "j",
  ]);
  expect((await get("/api/a/d.txt/raw")).json).toEqual(["a", "d.txt", [], null]);
  expect((await get("/api/a")).text).toBe("index|lang,en");
  expect((await post("/api/a;b=c")).text).toBe("a|b,c");
});

it("only a path has segments", async () => {
  @Path("/")
  class Root {
    @GET
    read(@QueryParam("q") _segment: PathSegment) {}
  }
  expect(await faultsOf([Root])).toEqual([expect.stringContaining("nothing converts text to PathSegment")]);
});

it("UriInfo has the undecoded forms", async () => {
  @Path("a b/{id}")
  class Root {
    @GET
    read(@Context uriInfo: UriInfo) {
      return [uriInfo.encoded, uriInfo].map(({ path, pathSegments, pathParameters, queryParameters, matchedUris }) => [
        path,
        pathSegments.map(show),
        pathParameters.id,
        queryParameters.get("q r"),
        matchedUris,
      ]);
    }
  }
  const { get } = await serve([Root]);
  expect((await get("/a%20b/c%2Fd;m=%25?q+r=1+%2B")).json).toEqual([
    ["a%20b/c%2Fd", ["a%20b", "c%2Fd|m,%25"], "c%2Fd", "1+%2B", ["a%20b/c%2Fd;m=%25"]],
    ["a b/c/d", ["a b", "c/d|m,%"], "c/d", "1 +", ["a b/c/d;m=%"]],
  ]);
});
