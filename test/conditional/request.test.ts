import {
  Context,
  EntityTag,
  EntityTags,
  GET,
  HttpHeaders,
  HttpSyntaxError,
  OPTIONS,
  Path,
  PUT,
  Request,
  Response,
  Variant,
} from "guernsey";
import { describe, expect, test } from "vitest";
import { serve } from "../support/server.js";
import { AT, BEFORE, MODIFIED } from "./support.js";

const TAG = new EntityTag("v1");

function serveWith(handle) {
  @Path("/")
  class Anything {
    @Context request!: Request;
    @Context headers!: HttpHeaders;
    @GET read() {
      return handle(this.request, this.headers);
    }
    @PUT write() {
      return handle(this.request, this.headers);
    }
    @OPTIONS describe() {
      return handle(this.request, this.headers);
    }
  }
  return serve([Anything]);
}

const evaluating = (...validators) => serveWith((request) => request.evaluatePreconditions(...validators) ?? "ran");

describe("evaluatePreconditions", () => {
  test("a 304 carries the tag and no body, and a 412 a problem and no tag", async () => {
    const { get, put } = await evaluating(MODIFIED, TAG);
    const unchanged = await get("/", { "if-none-match": '"v1"', "cache-control": "no-cache", pragma: "no-cache" });
    expect(unchanged).toMatchObject({ status: 304, text: "", headers: { etag: '"v1"' } });
    expect(unchanged.headers["content-type"]).toBeUndefined();
    const refused = await put("/", "", { "if-match": '"v0"' });
    expect(refused).toMatchObject({ status: 412, json: { code: "precondition-failed" } });
    expect(refused.headers.etag).toBeUndefined();
  });

  test("dates are compared at whole seconds, and a 304 without a tag carries the date", async () => {
    const { get, put } = await evaluating(MODIFIED);
    expect(await get("/", { "if-modified-since": AT })).toMatchObject({
      status: 304,
      headers: { "last-modified": AT },
    });
    expect((await get("/", { "if-modified-since": BEFORE })).status).toBe(200);
    expect((await put("/", "", { "if-unmodified-since": AT })).status).toBe(200);
    expect((await put("/", "", { "if-unmodified-since": BEFORE })).json.detail).toMatch(/If-Unmodified-Since/);
  });

  test("with no argument the resource does not exist", async () => {
    const { put } = await evaluating();
    expect((await put("/", "", { "if-none-match": "*" })).status).toBe(200);
    expect((await put("/", "", { "if-match": "*" })).json).toMatchObject({
      status: 412,
      detail: expect.stringContaining("does not exist"),
    });
  });

  test.each([
    [[null], "(null)"],
    [[undefined], "(undefined)"],
    [[MODIFIED, undefined], "(Date, undefined)"],
    [[undefined, TAG], "(undefined, EntityTag)"],
    [[TAG, MODIFIED], "(EntityTag, Date)"],
    [["v1"], "(string)"],
    [[new Date(Number.NaN)], "(Invalid Date)"],
  ])("the arguments %j are a TypeError, never a missing resource", async (validators, named) => {
    const { put, logs } = await evaluating(...validators);
    expect((await put("/", "", { "if-none-match": "*" })).status).toBe(500);
    expect(logs[0].err).toMatchObject({ type: "TypeError", message: expect.stringContaining(`not ${named}`) });
  });

  test("tags may come on several lines, while a date that does is ignored", async () => {
    const { get } = await evaluating(MODIFIED, TAG);
    expect((await get("/", ["If-None-Match", '"a"', "If-None-Match", '"v1"'])).status).toBe(304);
    expect((await get("/", ["If-Modified-Since", AT, "If-Modified-Since", AT])).status).toBe(200);
  });

  test("OPTIONS ignores its conditions", async () => {
    const { call } = await evaluating(TAG);
    expect((await call("OPTIONS", "/", { headers: { "if-match": '"v0"' } })).text).toBe("ran");
  });

  test.each([
    ["If-Match", "abc", '"abc"'],
    ["If-Match", '"v1', '"v1"'],
    ["If-Match", '"v1", *', '"abc"'],
    ["If-None-Match", "W/xyz", '"xyz"'],
  ])("%s: %s is a 400 on a write that shows the quoted form", async (name, value, quoted) => {
    const { put } = await evaluating(TAG);
    const { json } = await put("/", "", { [name]: value });
    expect(json).toMatchObject({ status: 400, code: "malformed-condition" });
    expect(json.detail).toContain(`${name}: ${quoted}`);
  });

  test("a malformed condition on a read just does not match", async () => {
    const { get } = await evaluating(TAG);
    expect((await get("/", { "if-none-match": "v1" })).status).toBe(200);
    expect((await get("/", { "if-match": "v1" })).status).toBe(412);
  });

  test("a 412 that a weak tag caused says so", async () => {
    const { put } = await evaluating(TAG);
    expect((await put("/", "", { "if-match": 'W/"v1"' })).json.detail).toMatch(/weak.*proxy/);
    expect((await put("/", "", { "if-match": '"v0"' })).json.detail).not.toMatch(/weak/);
  });
});

test("a Request that is kept beyond its response throws", async () => {
  let kept: Request;
  const { get } = await serveWith((request) => {
    kept = request;
  });
  await get("/");
  const uses = [
    () => kept.method,
    () => kept.hasPrecondition(),
    () => kept.evaluatePreconditions(TAG),
    () => kept.validatePreconditions(),
    () => kept.selectVariant([new Variant({ language: "en" })]),
  ];
  for (const use of uses) expect(use).toThrow(/outside its request/);
});

test("validatePreconditions throws the 304 or 412 through the code around it", async () => {
  const transactions = [];
  const { get, put } = await serveWith((request) => {
    transactions.push("open");
    request.validatePreconditions(MODIFIED, TAG);
    transactions.push("committed");
  });
  expect(await get("/", { "if-none-match": '"v1"' })).toMatchObject({ status: 304, headers: { etag: '"v1"' } });
  expect((await put("/", "", { "if-match": '"v0"' })).status).toBe(412);
  expect((await put("/", "", { "if-match": '"v1"' })).status).toBe(204);
  expect(transactions).toEqual(["open", "open", "open", "committed"]);
});

test.each([
  ["GET", {}, false],
  ["GET", { "if-none-match": '"a"' }, true],
  ["GET", { "if-modified-since": AT }, true],
  ["GET", { "if-modified-since": "yesterday" }, false],
  ["PUT", { "if-modified-since": AT }, false],
  ["PUT", { "if-unmodified-since": AT }, true],
  ["PUT", { "if-match": "abc" }, true],
  ["PUT", { "if-none-match": "" }, false],
])("hasPrecondition on %s with %j is %s", async (method, headers, expected) => {
  const { call } = await serveWith((request) => request.hasPrecondition());
  expect((await call(method, "/", { headers })).text).toBe(String(expected));
});

test("HttpHeaders gives the conditions parsed, and never takes a malformed one for absent", async () => {
  const { get, put } = await serveWith((_, { ifMatch, ifNoneMatch }) => ({ ifMatch, ifNoneMatch }));
  expect((await put("/", "", { "if-match": '"a", W/"b,c"', "if-none-match": "*" })).json).toEqual({
    ifMatch: [
      { value: "a", weak: false },
      { value: "b,c", weak: true },
    ],
    ifNoneMatch: "*",
  });
  expect((await get("/")).json).toEqual({});
  expect((await put("/", "", { "if-match": "abc" })).status).toBe(400);
});

describe("selectVariant", () => {
  const variants = [
    new Variant({ mediaType: "text/html" }),
    new Variant({ mediaType: "text/html", language: "en" }),
    new Variant({ mediaType: "text/plain", language: "fr" }),
    new Variant({ mediaType: "text/plain", language: "fr", encoding: "gzip" }),
  ];
  const choosing = () =>
    serveWith((request) => {
      const variant = request.selectVariant(variants);
      return request.evaluatePreconditions(TAG) ?? Response.ok(variants.indexOf(variant)).header("Vary", "Cookie");
    });

  test.each([
    [{ accept: "text/html" }, 1],
    [{ "accept-language": "fr" }, 2],
    [{ "accept-language": "fr", "accept-encoding": "gzip" }, 3],
    [{ accept: "image/png" }, -1],
  ])("%j chooses variant %i", async (headers, index) => {
    const { get } = await choosing();
    expect((await get("/", headers)).text).toBe(String(index));
  });

  test("it adds Vary to a 200, a 304 and a 412", async () => {
    const { get } = await choosing();
    const vary = "Accept, Accept-Language, Accept-Encoding";
    expect((await get("/")).headers.vary).toBe(`Cookie, ${vary}`);
    expect(await get("/", { "if-none-match": '"v1"' })).toMatchObject({ status: 304, headers: { vary } });
    expect(await get("/", { "if-match": '"v0"' })).toMatchObject({ status: 412, headers: { vary } });
  });

  test("an empty list is an error", async () => {
    const { get, logs } = await serveWith((request) => request.selectVariant([]));
    expect((await get("/")).status).toBe(500);
    expect(logs[0].err.message).toMatch(/at least one variant/);
  });
});

describe("tags", () => {
  test("a digest is the strong SHA-256 of the bytes, however they are cut into chunks", () => {
    const tag = EntityTags.digest("abc");
    expect(String(tag)).toBe('"ungWv48Bz-pBQUDeXa4iI7ADYaOWF3qctBD_YfIAFa0"');
    expect(EntityTags.builder().update("a").update(Buffer.from("bc")).build()).toEqual(tag);
  });

  test("parts keep their boundaries, and a builder can go on after it has built", () => {
    const builder = EntityTags.builder().add("ab");
    expect(builder.build()).toEqual(EntityTags.builder().add("ab").build());
    expect(builder.add("c").build()).toEqual(EntityTags.builder().add("ab").add(Buffer.from("c")).build());
    expect(builder.build()).not.toEqual(EntityTags.builder().add("a").add("bc").build());
  });

  test("parse refuses a malformed tag", () => {
    expect(() => EntityTag.parse("abc")).toThrow(HttpSyntaxError);
  });
});
