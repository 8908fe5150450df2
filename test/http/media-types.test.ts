import { HttpSyntaxError, MediaType, parseAccept, parseWeightedList, qualityOf } from "guernsey/internal/http";
import { describe, expect, test } from "vitest";

describe("MediaType", () => {
  test.each([
    [" Text/HTML ;Charset = UTF-8; ", "text/html; charset=UTF-8"],
    ['a/b;k="v"', "a/b; k=v"],
    ['a/b;k="x; \\"y\\""', 'a/b; k="x; \\"y\\""'],
    ["multipart/mixed; boundary=--=_Part_1", 'multipart/mixed; boundary="--=_Part_1"'],
    ["a/b;k=1;;K=2", "a/b; k=1"],
    ["a/b;__proto__=x;constructor=y", "a/b; __proto__=x; constructor=y"],
  ])("%j is %j", (text, written) => {
    expect(String(MediaType.parse(text))).toBe(written);
  });

  test.each(["", "json", "a/", "/b", "a/b/c", "*/json", "a/b c", "a/b;k", 'a/b;k="x', "a/b, c/d", 'a/b;k="\n"'])(
    "%j is refused",
    (text) => expect(() => MediaType.parse(text)).toThrow(HttpSyntaxError),
  );

  test("the constructor refuses what would break a header", () => {
    expect(() => new MediaType("a b", "c")).toThrow(HttpSyntaxError);
    expect(() => new MediaType("a", "b", { "k;": "v" })).toThrow(HttpSyntaxError);
    expect(() => new MediaType("a", "b", { k: "v\r\nX: y" })).toThrow(HttpSyntaxError);
    expect(() => new MediaType("a", "b", { k: 1 as never })).toThrow(/must be a string/);
  });

  test("changes make a new type", () => {
    const type = new MediaType("Text", "Plain", { QS: "0.5" });
    expect(type.withCharset("UTF-8").charset).toBe("utf-8");
    expect(String(type.withoutParameter("Qs"))).toBe(MediaType.TEXT_PLAIN);
    expect(type.withoutParameter("other")).toBe(type);
    expect([String(type), type.charset, type.essence]).toEqual(["text/plain; qs=0.5", undefined, "text/plain"]);
    expect(() => Object.assign(type.parameters, { a: "b" })).toThrow(TypeError);
  });

  test.each([
    ["a/b", "a/b;k=v", true],
    ["a/b", "*/*", true],
    ["a/b", "a/*", true],
    ["a/b", "c/*", false],
    ["a/b", "a/c", false],
    ["application/ld+json", "application/*+json", true],
    ["application/*", "application/*+json", true],
    ["application/json", "application/*+json", false],
    ["application/*+xml", "application/*+json", false],
  ])("%s fits %s: %s", (one, other, fits) => {
    expect(MediaType.parse(one).isCompatible(other)).toBe(fits);
    expect(MediaType.parse(other).isCompatible(MediaType.parse(one))).toBe(fits);
  });

  test("a range is not concrete", () => {
    const concrete = ["a/b", "a/*", "*/*", "a/*+json"].map((text) => MediaType.parse(text).isConcrete);
    expect(concrete).toEqual([true, false, false, false]);
  });
});

describe("Accept", () => {
  test.each([
    [undefined, ["*/* 1"]],
    ["", ["*/* 1"]],
    ["nonsense, ;", ["*/* 1"]],
    ["a/b;q=0, c/d", ["a/b 0", "c/d 1"]],
    ["a/b;level=1;Q=0.5;extension;other=x", ["a/b; level=1 0.5"]],
    ["text/html, image/gif, *; q=.2, */*; q=.2", ["text/html 1", "image/gif 1", "*/* 0.2", "*/* 0.2"]],
    ['a/b;q=2, a/c;q=x, a/d;q=, a/e;k="x, c/d', ["c/d 1"]],
  ])("%j is %j", (header, entries) => {
    expect(parseAccept(header).map(({ type, q }) => `${type} ${q}`)).toEqual(entries);
  });

  const graded = "text/*;q=0.3, text/plain;q=0.7, text/plain;format=flowed, text/plain;format=fixed;q=0.4, */*;q=0.5";
  test.each([
    ["text/plain;format=flowed", graded, 1],
    ["text/plain", graded, 0.7],
    ["text/html", graded, 0.3],
    ["image/jpeg", graded, 0.5],
    ["text/plain;format=fixed", graded, 0.4],
    ["text/plain;format=other", graded, 0.7],
    ["a/b", "*/*, a/b;q=0", 0],
    ["a/b+json", "a/*;q=0.1, a/*+json;q=0.2", 0.2],
    ["a/b", "a/b;version=2", 1],
    ["a/b;version=1", "a/b;version=2", undefined],
    ["a/b;charset=utf-8", "a/b;charset=latin1", 1],
    ["a/b;charset=utf-8", "a/b;charset=latin1, a/b;charset=UTF-8;q=0.5", 0.5],
    ["a/b", "c/d", undefined],
  ])("%s under %s has quality %s", (type, header, q) => {
    expect(qualityOf(MediaType.parse(type), parseAccept(header))?.q).toBe(q);
  });

  test("the deciding range is told", () => {
    expect(qualityOf(MediaType.parse("text/html"), parseAccept(graded))?.range.essence).toBe("text/*");
  });
});

test("a weighted list is sorted stably, in lower case, without its damaged entries", () => {
  expect(parseWeightedList("fr;q=0.5, EN-gb , de ; q=.5, x y, it;q=9, es;q, pt;q=1 1, *;q=0")).toEqual([
    { value: "en-gb", q: 1 },
    { value: "fr", q: 0.5 },
    { value: "de", q: 0.5 },
    { value: "*", q: 0 },
  ]);
  expect(parseWeightedList(undefined)).toEqual([]);
});

test.each([
  ['TEXT/Plain; b="2"; Charset=UTF-8; a=x', true],
  ["text/plain; a=X; b=2; charset=utf-8", false],
  ["text/plain; a=x; charset=utf-8", false],
  ["text/plain; a=x; b=2; c=3; charset=utf-8", false],
  ["text/plain; a=x; b=2", false],
  ["text/*; a=x; b=2; charset=utf-8", false],
  ["no type", false],
  [undefined, false],
])("equals(%j) is %s", (other, expected) => {
  expect(MediaType.parse("text/plain; a=x; b=2; charset=utf-8").equals(other)).toBe(expected);
});

test("an empty charset is none", () => {
  const types = [
    MediaType.parse("text/plain; charset=utf-8").withCharset(""),
    new MediaType("text", "plain", { Charset: "" }),
    MediaType.parse('text/plain; charset=""'),
  ];
  expect(types.map(String)).toEqual(["text/plain", "text/plain", "text/plain"]);
});
