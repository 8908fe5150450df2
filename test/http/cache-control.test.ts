import { CacheControl, HttpSyntaxError } from "guernsey/internal/http";
import { expect, test } from "vitest";

test.each([
  [{ private: true, maxAge: 300 }, "private, max-age=300"],
  [{ public: true, sMaxAge: 0, immutable: true }, "public, s-maxage=0, immutable"],
  [{ noCache: ["Set-Cookie", "X-A"], private: ["X-B"] }, 'no-cache="Set-Cookie, X-A", private="X-B"'],
  [{ noStore: true, noTransform: true, mustUnderstand: true }, "no-store, no-transform, must-understand"],
  [{ mustRevalidate: true, proxyRevalidate: true }, "must-revalidate, proxy-revalidate"],
  [{ staleWhileRevalidate: 1, staleIfError: 2 }, "stale-while-revalidate=1, stale-if-error=2"],
  [{ maxStale: true, minFresh: 3, onlyIfCached: true }, "max-stale, min-fresh=3, only-if-cached"],
  [{ extensions: { a: true as const, b: "x y" } }, 'a, b="x y"'],
])("%j is %j, both ways", (directives, text) => {
  expect(String(new CacheControl(directives))).toBe(text);
  expect({ ...CacheControl.parse(text) }).toEqual(directives);
});

test("false and undefined write nothing, and an empty list covers every header", () => {
  expect(String(new CacheControl({ public: false, maxAge: undefined, private: [] }))).toBe("private");
});

test.each([
  [{ maxage: 1 }, /"maxage" is not a cache directive.*maxAge/],
  [{ maxAge: -1 }, /maxAge must be a whole number/],
  [{ maxAge: 1.5 }, /maxAge must be a whole number/],
  [{ maxAge: true }, /maxAge must be a whole number/],
  [{ noStore: 1 }, /noStore must be true or false/],
  [{ public: true, private: true }, /both public and private/],
  [{ private: ["a\r\nb"] }, /not a valid header name/],
  [{ extensions: { "Max-Age": "1" } }, /cannot name a Cache-Control extension/],
  [{ extensions: { a: "\n" } }, /U\+000A/],
])("%j is refused", (directives, message) => {
  expect(() => new CacheControl(directives as never)).toThrow(message);
});

test("parsing takes any case, quoted and huge ages, the first of a repeat and the stricter of a conflict", () => {
  expect(String(CacheControl.parse('Max-Age="5",, max-age=9, public, private, no-cache=""'))).toBe(
    "max-age=5, private, no-cache",
  );
  expect(CacheControl.parse(`max-age=${"9".repeat(400)}`).maxAge).toBe(Number.MAX_SAFE_INTEGER);
});

test.each(["max-age", "max-age=-1", "max-age=1.5", "no-store=1", "a b", "a;b", "=1"])("%j is malformed", (text) => {
  expect(() => CacheControl.parse(text)).toThrow(HttpSyntaxError);
});
