import {
  encodePathLiteral,
  encodeUriReference,
  formDecode,
  HttpSyntaxError,
  normalisePath,
  parseQuery,
  parseTemplate,
  percentDecode,
} from "guernsey/internal/http";
import { describe, expect, test } from "vitest";

test("decoding happens once, and only a form has plus for space", () => {
  expect(percentDecode("a+%2541%c3%a9")).toBe("a+%41é");
  expect(formDecode("a+%2B")).toBe("a +");
});

test.each([
  ["%zz", /two hex digits/],
  ["100%", /%25/],
  ["%ff", /not valid UTF-8/],
  ["%C0%AE", /not valid UTF-8/],
  ["%ED%A0%80", /not valid UTF-8/],
])("%s is refused wherever it stands", (text, message) => {
  for (const read of [percentDecode, normalisePath, parseQuery, (value: string) => parseQuery(`a=${value}`)]) {
    expect(() => read(text)).toThrow(HttpSyntaxError);
    expect(() => read(text)).toThrow(message);
  }
});

describe("paths", () => {
  test.each([
    ["/a/b;c=d,e/@:+", "/a/b;c=d,e/@:+"],
    ["/%7e%41%2f%c3%a9", "/~A%2F%C3%A9"],
    ["/caf\xc3\xa9", "/caf%C3%A9"],
    ["/€", "/%E2%82%AC"],
    ['/a b"\\{|}', "/a%20b%22%5C%7B%7C%7D"],
    ["/%252e%252e", "/%252e%252e"],
    ["/.../.a/..b/a..", "/.../.a/..b/a.."],
    ["//a//", "//a//"],
  ])("%j is %j", (raw, normal) => expect(normalisePath(raw)).toBe(normal));

  test.each(["/.", "/a/../b", "..", "/%2e/", "/.%2E", "/a/..;x=1/b", "/%2e;", "/caf\xe9", "/%%32%35", "/\ud800"])(
    "%j is refused",
    (raw) => expect(() => normalisePath(raw)).toThrow(HttpSyntaxError),
  );

  test("a template's literal is encoded once", () => {
    expect(encodePathLiteral("a b/é%20%7e%2f;x=1:@/100%?#")).toBe("a%20b/%C3%A9%20~%2F;x=1:@/100%25%3F%23");
  });
});

test("a URI reference keeps its delimiters and escapes", () => {
  expect(encodeUriReference("http://[::1]/é %2f?a=<%>&b#\r\n")).toBe("http://[::1]/%C3%A9%20%2f?a=%3C%25%3E&b#%0D%0A");
});

test("a query keeps its order, its repeats and its values' encoding", () => {
  expect(parseQuery("a+%62=c+%64&&flag&a+b=x=y&=z&")).toEqual([
    ["a b", "c+%64"],
    ["flag", ""],
    ["a b", "x=y"],
    ["", "z"],
  ]);
});

test("a query's raw bytes are UTF-8, like a path's", () => {
  expect(parseQuery("\xc3\xa9=\xc3\xa9")).toEqual([["é", "%C3%A9"]]);
  expect(() => parseQuery("a=\xe9")).toThrow(/not valid UTF-8/);
});

describe("templates", () => {
  test("literals stay as written", () => {
    expect(parseTemplate("/a b/{name}.{ file-ext.1 }")).toEqual([
      "/a b/",
      { name: "name" },
      ".",
      { name: "file-ext.1" },
    ]);
    expect(parseTemplate("")).toEqual([]);
  });

  test.each([".+", "[a-z]{2}", "(?:a{1,2}){3}", "\\}", "[}{]+", "[\\]}]", "a:b/c"])(
    "the regex %s is kept",
    (pattern) => {
      expect(parseTemplate(`{x : ${pattern} }/y`)).toEqual([{ name: "x", pattern }, "/y"]);
    },
  );

  test.each([
    ["{a", /never closed/],
    ["{a: [}", /never closed/],
    ["a}", /closes nothing/],
    ["{}", /variable named ""/],
    ["{a b}", /variable named "a b"/],
    ["{-a}", /variable named "-a"/],
    ["{a: }", /no regex/],
  ])("%s names its fault", (text, message) => expect(() => parseTemplate(text)).toThrow(message));
});
