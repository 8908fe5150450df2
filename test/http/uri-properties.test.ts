import fc from "fast-check";
import * as http from "guernsey/internal/http";
import { expect, test } from "vitest";
import { anyText, holds, jumble } from "./arbitraries.js";

const { HttpSyntaxError, UriBuilder } = http;
const damaged = jumble(
  "/",
  ".",
  "%2e",
  "%",
  "%C3",
  "%a9",
  "\xc3",
  "\xa9",
  "a",
  "{a}",
  "{",
  "}",
  ":",
  "[",
  "?",
  "#",
  "&",
  "@",
);
const segment = anyText.filter((text) => !/^\.{0,2}$/.test(text));

test.each<[string, (text: string) => unknown]>([
  ["percentDecode", http.percentDecode],
  ["formDecode", http.formDecode],
  ["normalisePath", http.normalisePath],
  ["encodePathLiteral", http.encodePathLiteral],
  ["encodeUriReference", http.encodeUriReference],
  ["parseQuery", http.parseQuery],
  ["parseTemplate", http.parseTemplate],
  [
    "UriBuilder",
    (text) =>
      UriBuilder.fromUri(text)
        .replaceQueryParam("a")
        .replaceMatrixParam("a")
        .build(..."abcdefghij"),
  ],
])("%s throws nothing but HttpSyntaxError", (_, parse) => {
  holds(damaged, (text) => {
    try {
      parse(text);
    } catch (error) {
      expect(error).toBeInstanceOf(HttpSyntaxError);
    }
  });
});

test("every spelling of a segment has one normal form, which decodes to it", () => {
  holds(segment, (text) => {
    const normal = http.normalisePath(`/${encodeURIComponent(text)}`);
    expect(http.percentDecode(normal)).toBe(`/${text}`);
    const lowerCase = encodeURIComponent(text).replace(/%..|[\w.~-]/g, (unit) =>
      unit.length > 1 ? unit.toLowerCase() : `%${unit.charCodeAt(0).toString(16)}`,
    );
    expect(http.normalisePath(`/${lowerCase}`)).toBe(normal);
  });
});

test("a normal path is stable, matches the same literal, and is left alone by the platform's URL", () => {
  holds(fc.oneof(damaged, anyText), (text) => {
    fc.pre(!text.includes("\ud800"));
    let normal: string;
    try {
      normal = http.normalisePath(Buffer.from(`/${text}`).toString("latin1"));
    } catch {
      return fc.pre(false);
    }
    expect(http.normalisePath(normal)).toBe(normal);
    expect(http.encodePathLiteral(`/${text}`)).toBe(normal);
    expect(new URL(`http://a.test${normal}`).pathname).toBe(normal);
  });
});

test("an encoded reference holds URI characters only, and is not encoded twice", () => {
  holds(anyText, (text) => {
    const encoded = http.encodeUriReference(text);
    expect(encoded).toMatch(/^(?:[\w.~!$&'()*+,;=:@/?#[\]-]|%[\da-f]{2})*$/i);
    expect(http.encodeUriReference(encoded)).toBe(encoded);
  });
});

test("a query written by the platform is read back", () => {
  holds(fc.array(fc.tuple(anyText, anyText)), (pairs) => {
    const parsed = http.parseQuery(String(new URLSearchParams(pairs)));
    expect(parsed.map(([name, value]) => [name, http.formDecode(value)])).toEqual(pairs);
  });
});

test("a template is read back", () => {
  const pattern = fc.string({ unit: fc.constantFrom("a", "\\d{2}", "\\{", "[}]", ":", "/", "(b{1,2})"), minLength: 1 });
  const variable = fc.record({
    name: fc.stringMatching(/^\w[\w.-]{0,5}$/),
    pattern: fc.option(pattern, { nil: undefined }),
  });
  const literal = anyText.map((text) => `/${text.replace(/[{}]/g, "")}`);
  holds(fc.array(fc.tuple(literal, variable)), (pairs) => {
    const text = pairs.map(([before, { name, pattern }]) => `${before}{ ${name}${pattern ? ` : ${pattern}` : ""} }`);
    expect(http.parseTemplate(text.join(""))).toEqual(pairs.flat());
  });
});

test("values given to a builder come out of the platform's URL as they went in", () => {
  holds(fc.tuple(segment, segment, anyText, anyText, anyText), ([first, second, name, value, fragment]) => {
    const builder = UriBuilder.fromUri("http://a.test/{the-first}#{the-fragment}")
      .segment(second)
      .queryParam(name, value);
    const url = new URL(builder.build({ "the-first": first, "the-fragment": fragment }));
    expect(url.pathname.split("/").map(decodeURIComponent)).toEqual(["", first, second]);
    expect([...url.searchParams]).toEqual([[name, value]]);
    expect(decodeURIComponent(url.hash.slice(1))).toBe(fragment);
    expect(new URL(UriBuilder.fromUri(url).build()).href).toBe(url.href);
  });
});
