import fc from "fast-check";
import { createClient } from "guernsey/client";
import { expect, test } from "vitest";
import { propertyOptions } from "../support/properties.js";
import { failure, serve } from "./servers.js";

const api = createClient("http://api.test/v1/?key=k#top");

test("a path goes below the base, keeps its query, and leaves the parent as it was", () => {
  expect(api.path("/my books/").path("{id}", { id: 0 }).url).toBe("http://api.test/v1/my%20books/0?key=k");
  expect(api.path("").url).toBe("http://api.test/v1/?key=k");
});

test("a value is one segment, a list several, and a server's regex is ignored", () => {
  const values = { a: "x/y?%41;é", b: ["c", "d e"], day: new Date(0) };
  expect(api.path("{a}/{ b : .+ }/{day: \\d{4}.*}", values).url).toBe(
    "http://api.test/v1/x%2Fy%3F%2541%3B%C3%A9/c/d%20e/1970-01-01T00%3A00%3A00.000Z?key=k",
  );
});

test.each([undefined, null, "", [], {}, ".", "..", ["a", ".."]])("the value %j cannot reach another resource", (id) => {
  expect(() => api.path("books/{id}", { id } as never)).toThrow(TypeError);
});

test.each(["../a", "%2E%2e", ".\t.", "a\\..", "a?b=c", "http://b.test/", "{a", "{constructor}"])(
  "the template %j is refused",
  (template) => expect(() => api.path(template)).toThrow(TypeError),
);

test("any text comes out of the URL as it went in", () => {
  const text = fc.oneof(fc.string({ unit: "binary" }), fc.string()).filter((each) => !/^\.{0,2}$/.test(each));
  const property = fc.property(text, (value) => {
    const url = new URL(api.path("{value}", { value }).query({ value }).url);
    expect(url.pathname.split("/").map(decodeURIComponent)).toEqual(["", "v1", value]);
    expect(url.searchParams.get("value")).toBe(value);
  });
  fc.assert(property, propertyOptions);
});

test("query parameters repeat, replace and remove", async () => {
  const server = await serve();
  const target = createClient(server.url).query({ a: 1, b: 1, c: false });
  await target.get({ query: { a: ["x y", "&"], b: undefined, d: null, e: "" } });
  expect(server.lines()).toEqual(["GET /?c=false&a=x+y&a=%26&e="]);
});

test("a query may be URLSearchParams", () => {
  const target = createClient("http://127.0.0.1/?a=0&b=1").query(new URLSearchParams("a=1&c=x y&a=2"));
  expect(target.url).toBe("http://127.0.0.1/?b=1&a=1&c=x+y&a=2");
});

test("a call's headers add to the client's, replace them and remove them", async () => {
  const server = await serve();
  const client = createClient(server.url, { headers: new Headers({ "X-A": "1", "X-B": "1", "X-C": "1" }) });
  await client.get({ headers: { "x-b": "2", "x-c": undefined } });
  await client.get();
  const sent = server.seen.map(({ headers }) => [headers["x-a"], headers["x-b"], headers["x-c"]]);
  expect(sent).toEqual([
    ["1", "2", undefined],
    ["1", "1", "1"],
  ]);
});

test("a secret in a bad URL or header is not repeated in the error", async () => {
  expect(() => createClient("http://user:secret@api.test")).toThrow(
    /^The URL must be HTTP, without a user or password$/,
  );
  expect(() => createClient("localhost:3000")).toThrow(/must be HTTP/);
  const server = await serve();
  const error = await failure(createClient(server.url).get({ headers: { authorization: "secret\nmore" } }));
  expect(error.message).toBe('Invalid header "authorization"');
});

test("an unknown or misplaced option throws, and nothing is sent", async () => {
  const server = await serve();
  const target = createClient(server.url);
  expect(() => createClient(server.url, { onlyIfMissing: true } as never)).toThrow(/Unknown option "onlyIfMissing"/);
  expect(() => target.paginate({ retries: 1 } as never)).toThrow(/Unknown option "retries"/);
  await expect(target.put({}, { ifMatch: '"a"' } as never)).rejects.toThrow(/"ifMatch". Use .*onlyIfUnchanged/);
  await expect(target.put({}, { conditions: { ifmatch: '"a"' } } as never)).rejects.toThrow(/"ifmatch"/);
  await expect(target.get({ as: "blob" } as never)).rejects.toThrow(/"blob". Use json text/);
  await expect(target.update(String, { onlyIfMissing: true } as never)).rejects.toThrow(/Unknown option/);
  await expect(target.delete(7 as never)).rejects.toThrow(/must be an object/);
  // @ts-expect-error delete has no item
  await expect(target.delete({}, { onlyIfUnchanged: "a" })).rejects.toThrow(/takes only options/);
  expect(server.seen).toEqual([]);
});
