import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeApi } from "./describe-api.js";

const LISTING = new URL("public-api.txt", import.meta.url);
const api = describeApi();
const present = new Set(api.flatMap(({ lines }) => lines));
const listed = () => readFileSync(LISTING, "utf8").split("\n").filter(Boolean);

// This only ever adds lines: what has been released stays.
if (process.env.EXTEND_API) writeFileSync(LISTING, `${[...new Set([...listed(), ...present])].sort().join("\n")}\n`);

test("nothing that is listed has disappeared", () => {
  expect(listed().filter((line) => !present.has(line))).toEqual([]);
});

test("nothing is public without being listed (EXTEND_API=1 lists it)", () => {
  const known = new Set(listed());
  expect([...present].filter((line) => !known.has(line))).toEqual([]);
});

test("each export has a doc comment, and none has `any` in its type", () => {
  expect(api.filter(({ isDocumented }) => !isDocumented).map(({ label }) => label)).toEqual([]);
  expect(api.filter(({ usesAny }) => usesAny).map(({ label }) => label)).toEqual([]);
});
