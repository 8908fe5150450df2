import { describe, expect, test } from "vitest";
import { buildClasses } from "../support/build-classes.js";
import { faultsOf } from "../support/faults.js";
import { serve } from "../support/server.js";

const rootsAt = (...paths) =>
  buildClasses(paths.map((path, index) => ({ name: `R${index}`, path, methods: [{ name: "get", verb: "GET" }] })));

/** The variables' values, or the status if it is not 200. */
async function match(template, path) {
  const { status, text } = await (await serve(rootsAt(template))).get(path);
  return status === 200 ? JSON.parse(text).params : status;
}

test.each([
  ["{item: .+}", "/a/b/c", { item: "a/b/c" }],
  ["{code: [a-z]{2}}", "/de", { code: "de" }],
  ["{code: [a-z]{2}}", "/deu", 404],
  ["{name}.{ext}", "/a.tar.gz", { name: "a", ext: "tar.gz" }],
  ["{name: .+}.{ext}", "/a.tar.gz", { name: "a.tar", ext: "gz" }],
  ["{ a-b.c : \\d+ }", "/12", { "a-b.c": "12" }],
  ["{id: ^\\d+$}/x", "/12/x", { id: "12" }],
  ["{a: (x|y)(z)?}/{b}", "/xz/2", { a: "xz", b: "2" }],
  ["{a}/{b: (\\w)\\1}", "/1/zz", { a: "1", b: "zz" }],
  ["{a: [^/]+?}", "/x", { a: "x" }],
  ["{a}/{a}", "/outer/inner", { a: "inner" }],
  ["{a}{b}", "/%C3%A9%C3%A8", { a: "é", b: "è" }],
  ["{a: .+}{b}", "/x%C3%A9", { a: "x", b: "é" }],
  ["{a}2F{b}", "/x%2Fy", 404],
  ["a.b", "/aXb", 404],
  ["widget list/é", "/widget%20list/%c3%a9", {}],
  ["widget%20list", "/widget%20list", {}],
  ["why%3F", "/why%3f", {}],
  ["{id}:activate", "/7:activate", { id: "7" }],
  ["/a/", "/a", {}],
  ["a", "/a/", {}],
  ["a", "/A", 404],
  ["a/b", "/a//b", 404],
  ["a/{x}", "/a/", 404],
  ["/", "/", {}],
])("the template %s takes %s as %j", async (template, path, expected) => {
  expect(await match(template, path)).toEqual(expected);
});

describe("paths are normalised, split, and decoded once", () => {
  test.each([
    ["/%61/%7Ex", { x: "~x" }],
    ["/a/b%2Fc", { x: "b/c" }],
    ["/a/%2541", { x: "%41" }],
    ["/a/b+c%3Bd", { x: "b+c;d" }],
    ["/a/%F0%9F%90%84", { x: "🐄" }],
    ["/a;m=1/b;n=2;o", { x: "b" }],
    ["/a/...", { x: "..." }],
    ["/a/b?c=/..", { x: "b" }],
    ["/a/b?q=%zz", { x: "b" }],
    ["http://127.0.0.1/a/b", { x: "b" }],
    ["/a%2Fb", 404],
  ])("%s gives %j", async (path, expected) => {
    expect(await match("a/{x}", path)).toEqual(expected);
  });

  test.each(["/a/.", "/a/../a/b", "/a/%2e%2E", "/a/.%2e;x", "/a/%zz", "/a/%", "/a/%FF", "/a/b;m=%C3"])(
    "%s is a 400",
    async (path) => {
      expect(await match("a/{x: .+}", path)).toBe(400);
    },
  );
});

test("templates rank by literal characters, then variables, then regexes, then the order of listing", async () => {
  const { get } = await serve(rootsAt("{a}", "{a: \\d+}", "{a: [0-9x]+}", "{a}{b: z}", "12"));
  const winner = async (path) => JSON.parse((await get(path)).text).method;
  expect(await Promise.all(["/12", "/1z", "/13", "/x", "/y"].map(winner))).toEqual(
    [4, 3, 1, 2, 0].map((index) => `R${index}.get`),
  );
});

describe("a 12 kB path is decided, however its variables overlap", () => {
  const hyphens = "-".repeat(12_000);
  test.each([
    "{a}-{b}-{c}.json",
    "{a}-{b: [a-z-]+}-{c}.json",
    "{a: .+}-{b}-{c: .+}-{d}.json",
    "{a}-{b: x|-+}-{c}-{d: (-|y)}.json",
    "{a}-{b}-{c}-{d: (-|y){1,2}}.json",
  ])("%s", async (template) => {
    expect(await match(template, `/${hyphens}`)).toBe(404);
    expect(Object.values(await match(template, `/${hyphens}.json`)).join("-")).toBe(hyphens);
  });

  test("across segments, and never inside a character", async () => {
    expect(await match("{a: .+}/{b: .+}/{c: .+}/end", "/x".repeat(6000))).toBe(404);
    expect(await match("{a: .+}{b}", `/${"%C3%A9".repeat(2000)}`)).toEqual({ a: "é".repeat(1999), b: "é" });
  });
});

test.each([
  ["a/{id", "never closed"],
  ["a/id}", "closes nothing"],
  ["a/{}", "variable named"],
  ["a/{id: (}", "regex of {id} is not valid"],
  ["a/{id: \\p{Alpha}+}", "[A-Za-z]"],
  ["a/:id", "Write {id}"],
  ["a/*", "{rest: .*}"],
  ["a?b={b}", "@QueryParam"],
  ["a;b={b}", "@MatrixParam"],
  ["a/../b", "dot segment"],
])("the template %s stops start-up", async (template, advice) => {
  const [fault] = await faultsOf(rootsAt(template));
  expect(fault).toMatch(/^bad-template R0: /);
  expect(fault).toContain(advice);
});
