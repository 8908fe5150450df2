import { Readable } from "node:stream";
import { Body, FormParam, Path, POST, PUT } from "guernsey";
import { createClient, ResponseError } from "guernsey/client";
import * as v from "valibot";
import { describe, expect, expectTypeOf, test } from "vitest";
import { z } from "zod";
import { serve as serveResources } from "../support/server.js";
import { failure, json, serve } from "./servers.js";

const bytes = (...values: number[]) => new Uint8Array(values);

describe("sending", () => {
  test.each<[string, unknown, string | undefined, string]>([
    ["an object", { a: 1 }, "application/json", '{"a":1}'],
    ["zero", 0, "application/json", "0"],
    ["null", null, "application/json", "null"],
    ["nothing", undefined, undefined, ""],
    ["text", "é", "text/plain;charset=UTF-8", "é"],
    ["a view of bytes", bytes(96, 97, 98).subarray(1), "application/octet-stream", "ab"],
    ["a buffer", bytes(97).buffer, "application/octet-stream", "a"],
    ["a blob", new Blob(["a"], { type: "a/b" }), "a/b", "a"],
    ["a form", new URLSearchParams({ a: "b c" }), "application/x-www-form-urlencoded;charset=UTF-8", "a=b+c"],
    ["a web stream", new Blob(["a", "b"]).stream(), "application/octet-stream", "ab"],
    ["a Node stream", Readable.from([Buffer.from("a"), Buffer.from("b")]), "application/octet-stream", "ab"],
  ])("%s", async (_, item, type, body) => {
    const server = await serve();
    await createClient(server.url).post(item);
    expect(server.seen.map((seen) => [seen.headers["content-type"], seen.body])).toEqual([[type, body]]);
  });

  test("a type applies to its own call only", async () => {
    const server = await serve();
    const target = createClient(server.url);
    await target.patch({ a: null }, { type: "application/merge-patch+json" });
    await target.put([]);
    const types = server.seen.map(({ method, headers }) => `${method} ${headers["content-type"]}`);
    expect(types).toEqual(["PATCH application/merge-patch+json", "PUT application/json"]);
  });
});

describe("reading", () => {
  test.each<[string | undefined, string | Uint8Array, unknown]>([
    ["application/json", "\ufeff[1]", [1]],
    ["Application/HAL+JSON; charset=utf-8", "{}", {}],
    ["application/json", "", undefined],
    ["application/json-seq", "1", bytes(49)],
    ["text/plain", "", ""],
    ["application/xml", "<a/>", "<a/>"],
    ['text/plain; charset="windows-1252"', bytes(0x80, 0xe9), "€é"],
    ["image/png", "", bytes()],
    [undefined, "a", bytes(97)],
    [undefined, "", undefined],
  ])("%s with %j", async (type, body, value) => {
    const server = await serve(() => ({ headers: type ? { "content-type": type } : {}, body }));
    expect((await createClient(server.url).get()).value).toEqual(value);
  });

  test("JSON is preferred, and `as` overrides the type that came", async () => {
    const server = await serve(() => ({ headers: { "content-type": "text/plain" }, body: "1" }));
    const target = createClient(server.url);
    expect((await target.get<number>({ as: "json" })).value).toBe(1);
    expect((await target.get({ as: "bytes" })).value.at(0)).toBe(49);
    expect(await new Response((await target.get({ as: "stream" })).value).text()).toBe("1");
    expect(await target.head({ schema: z.string() })).toMatchObject({ status: 200, value: undefined });
    expect(server.seen[0]?.headers.accept).toBe("application/json, */*;q=0.8");
  });

  test.each([
    ["application/json", "{", "json"],
    ["text/plain", bytes(0xff), "text"],
    ["text/plain; charset=unheard-of", "a", "text"],
  ])("a broken %s body is an error that keeps the status", async (type, body, format) => {
    const server = await serve(() => ({ status: 201, headers: { "content-type": type }, body }));
    const error = await failure(createClient(server.url).post({}));
    expect(error).toBeInstanceOf(ResponseError);
    expect(error).toMatchObject({ status: 201, message: `POST ${server.url}/: the body is not valid ${format}` });
  });

  test("a schema checks, converts and types the value", async () => {
    const server = await serve(() => json({ n: "5" }));
    const target = createClient(server.url);
    const { value } = await target.get({ schema: z.object({ n: z.coerce.number() }) });
    expectTypeOf(value).toEqualTypeOf<{ n: number }>();
    expect(value).toEqual({ n: 5 });

    const error = await failure(target.get({ schema: v.objectAsync({ n: v.number() }) }));
    expect(error).toBeInstanceOf(ResponseError);
    expect(error.cause).toMatchObject([{ path: [{ key: "n" }] }]);
  });

  test("Location is made absolute", async () => {
    const server = await serve(() => ({ status: 201, headers: { location: "7" } }));
    expect((await createClient(server.url).path("books/").post({})).location).toBe(`${server.url}/books/7`);
  });
});

test.each([
  ["the client's headers", { headers: { "content-type": "application/json" } }],
  ["them, with retries", { headers: { "content-type": "application/json" }, retry: true }],
])("a JSON Content-Type in %s spoils no form and no file", async (_, options) => {
  @Path("a")
  class Forms {
    @POST form(@FormParam("a") a: string) {
      return a;
    }
    @PUT file(@Body(Blob) blob: Blob) {
      return blob.type;
    }
  }
  const target = createClient(`${(await serveResources([Forms])).url}/a`, options);
  const form = new FormData();
  form.set("a", "1");
  expect((await target.post(form)).value).toBe("1");
  expect((await target.post(new URLSearchParams("a=2"))).value).toBe("2");
  expect((await target.put(new Blob(["a"], { type: "image/png" }))).value).toBe("image/png");
});
