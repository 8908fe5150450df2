import { Catches, ConflictException, GET, Path, PUT, Validators } from "guernsey";
import { expect, test } from "vitest";
import { faultsOf } from "../support/faults.js";
import { serve } from "../support/server.js";

@Path("a")
class Note {
  @Validators current() {
    return { etag: "2" };
  }
  @GET read() {
    throw new RangeError();
  }
  @PUT write() {}
}

test("a tag without quotes is not shown in quotes", async () => {
  const { put } = await serve([Note]);
  const { json } = await put("/a", undefined, { "if-match": "2" });
  expect(json.detail).toBe('If-Match holds 2 without quotes. A tag is quoted: If-Match: "2"');
});

test("an option of Fastify's is shown its place", async () => {
  expect(await faultsOf([Note], { logger: true, bodyLimit: 1, other: 1 })).toEqual([
    expect.stringContaining("fastify: { logger }"),
    expect.stringContaining("fastify: { bodyLimit }"),
    expect.stringMatching(/Use resources, .*, fastify$/),
  ]);
});

test.each(["{id}", ":id"])("the path %s in a verb is sent to @Path", async (path) => {
  @Path("a")
  class A {
    @GET(path) read() {}
  }
  expect(await faultsOf([A])).toEqual([
    'misplaced-decorator A.read: @GET takes no argument. Put the path in @Path: @GET @Path("{id}")',
  ]);
});

test("a mapper may return an HTTP exception", async () => {
  @Catches(RangeError)
  class Mapper {
    async toResponse() {
      return new ConflictException("Too few.", { problem: { available: 1 } });
    }
  }
  const { get, logs } = await serve([Note], { providers: [Mapper] });
  expect(await get("/a")).toMatchObject({ status: 409, json: { detail: "Too few.", available: 1 } });
  expect(logs).toEqual([]);
});
