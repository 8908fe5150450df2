import { createClient, PreconditionFailedError, type RequestOptions } from "guernsey/client";
import { EntityTag } from "guernsey/internal/http";
import { expect, test } from "vitest";
import { z } from "zod";
import { json, type Seen, serve, versioned } from "./servers.js";

const THEN = "Sun, 06 Nov 1994 08:49:37 GMT";
const lastModified = new Date(THEN);
const conditionsOf = (request?: Seen) =>
  Object.fromEntries(Object.entries(request?.headers ?? {}).filter(([name]) => name.startsWith("if-")));

test.each<[RequestOptions, object]>([
  [{}, {}],
  [{ onlyIfUnchanged: false, onlyIfMissing: false, onlyIfPresent: undefined }, {}],
  [{ onlyIfUnchanged: true }, { "if-match": '"own"' }],
  [{ onlyIfUnchanged: '"a"' }, { "if-match": '"a"' }],
  [{ onlyIfUnchanged: "a" }, { "if-match": '"a"' }],
  [{ onlyIfUnchanged: "*" }, { "if-match": '"*"' }],
  [{ onlyIfUnchanged: new EntityTag("a") }, { "if-match": '"a"' }],
  [{ onlyIfUnchanged: { etag: '"a"', lastModified } }, { "if-match": '"a"' }],
  [{ onlyIfUnchanged: { lastModified } }, { "if-unmodified-since": THEN }],
  [{ onlyIfUnchanged: JSON.parse(JSON.stringify({ lastModified })) }, { "if-unmodified-since": THEN }],
  [{ onlyIfUnchanged: "a", onlyIfPresent: true }, { "if-match": '"a"' }],
  [
    { onlyIfChanged: 'W/"a"', onlyIfPresent: true },
    { "if-none-match": 'W/"a"', "if-match": "*" },
  ],
  [{ onlyIfMissing: true }, { "if-none-match": "*" }],
  [{ onlyIfPresent: true }, { "if-match": "*" }],
  [
    { conditions: { ifMatch: 'W/"a", "b"', ifNoneMatch: "*", ifModifiedSince: THEN, ifUnmodifiedSince: lastModified } },
    { "if-match": 'W/"a", "b"', "if-none-match": "*", "if-modified-since": THEN, "if-unmodified-since": THEN },
  ],
])("a write with %j sends %j", async (options, headers) => {
  const server = await serve();
  await createClient(server.url).put({ etag: "own" }, options);
  expect(conditionsOf(server.seen[0])).toEqual(headers);
});

test.each<[RequestOptions, RegExp]>([
  [{ onlyIfUnchanged: true }, /onlyIfUnchanged needs an ETag/],
  [{ onlyIfUnchanged: undefined }, /onlyIfUnchanged needs an ETag/],
  [{ onlyIfUnchanged: null as never }, /needs an ETag/],
  [{ onlyIfUnchanged: "" }, /needs an ETag/],
  [{ onlyIfUnchanged: {} }, /needs an ETag/],
  [{ onlyIfChanged: { lastModified } }, /onlyIfChanged needs an ETag/],
  [{ onlyIfUnchanged: { etag: 'W/"a"', lastModified } }, /W\/"a" is weak, perhaps from a compressing proxy/],
  [{ onlyIfUnchanged: 'a", "b' }, /Invalid ETag/],
  [{ onlyIfUnchanged: { lastModified: new Date(Number.NaN) } }, /Invalid date/],
  [{ conditions: { ifMatch: undefined } }, /ifMatch needs a value/],
  [{ onlyIfMissing: true, onlyIfPresent: true }, /onlyIfMissing and onlyIfPresent cannot be combined/],
  [{ onlyIfMissing: true, onlyIfUnchanged: "a" }, /cannot be combined/],
  [{ onlyIfChanged: "a", onlyIfUnchanged: "a" }, /cannot be combined/],
  [{ onlyIfPresent: true, onlyIfUnchanged: { lastModified } }, /cannot be combined/],
  [{ onlyIfUnchanged: "a", conditions: { ifMatch: "*" } }, /cannot be combined/],
  [{ onlyIfUnchanged: "a", headers: { "If-Match": "*" } }, /onlyIfUnchanged and if-match cannot be combined/],
])("a write with %j throws and sends nothing", async (options, message) => {
  const server = await serve();
  await expect(createClient(server.url).put({ title: "no tag" }, options)).rejects.toThrow(message);
  expect(server.seen).toEqual([]);
});

test("the second of two writers is refused, and the first can go on from its result", async () => {
  const document = versioned("0");
  const target = createClient((await serve(document.handle)).url);
  const read = await target.get();
  const written = await target.put(1, { onlyIfUnchanged: read });
  await expect(target.delete({ onlyIfUnchanged: read })).rejects.toThrow(PreconditionFailedError);
  await target.put(2, { onlyIfUnchanged: written });
  expect(document.body).toBe("2");
});

test("a 304 does not throw and skips the schema, but has no value", async () => {
  const target = createClient((await serve(versioned("0").handle)).url);
  const first = await target.get();
  const second = await target.get({ onlyIfChanged: first, schema: z.number() });
  expect(first).toMatchObject({ value: 0, notModified: false, etag: '"1"', lastModified: undefined });
  expect({ ...second }).toMatchObject({ status: 304, notModified: true, etag: '"1"' });
  expect(() => second.value).toThrow(/A 304 has no value: check notModified/);
});

test("a bare 304 keeps the validator that it confirmed, so that polling can go on from it", async () => {
  const target = createClient((await serve(() => ({ status: 304 }))).url);
  expect((await target.get({ onlyIfChanged: { lastModified } })).lastModified).toEqual(lastModified);
  expect((await target.get({ onlyIfChanged: "a" })).etag).toBe('"a"');
  expect((await target.get({ onlyIfMissing: true })).etag).toBeUndefined();
});

test.each([
  [THEN, lastModified],
  ["Sunday, 06-Nov-94 08:49:37 GMT", lastModified],
  ["Sun Nov  6 08:49:37 1994", lastModified],
  ["Thu, 01 Jan 1970 00:00:00 GMT", new Date(0)],
  ["0", undefined],
  ["Sun, 06 Nov 1994 25:49:37 GMT", undefined],
])("Last-Modified: %s", async (text, date) => {
  const server = await serve(() => json(0, { "last-modified": text }));
  expect((await createClient(server.url).get()).lastModified).toEqual(date);
});
