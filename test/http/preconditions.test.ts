import { readFileSync } from "node:fs";
import { type Conditions, EntityTag, evaluateConditions, ifRangeHolds } from "guernsey/internal/http";
import { describe, expect, test } from "vitest";

const none = { ifMatch: undefined, ifNoneMatch: undefined, ifModifiedSince: undefined, ifUnmodifiedSince: undefined };
const current = { etag: new EntityTag("a"), lastModified: new Date("2024-01-01T00:00:00.900Z") };
const THEN = "Mon, 01 Jan 2024 00:00:00 GMT";
const EARLIER = "Sun, 31 Dec 2023 23:59:59 GMT";

test("every conformance case gets its answer", () => {
  const lines = readFileSync(new URL("../cases/preconditions.jsonl", import.meta.url), "utf8")
    .trim()
    .split("\n");
  expect(lines).toHaveLength(600);
  for (const { id, method, headers, resource, expect: expected } of lines.map((line) => JSON.parse(line))) {
    const verdict = evaluateConditions(
      method,
      {
        ifMatch: headers["if-match"],
        ifNoneMatch: headers["if-none-match"],
        ifModifiedSince: headers["if-modified-since"],
        ifUnmodifiedSince: headers["if-unmodified-since"],
      },
      resource && {
        etag: resource.etag && EntityTag.parse(resource.etag),
        lastModified: resource.lastModified && new Date(resource.lastModified),
      },
    );
    const answer = verdict === "not-modified" ? 304 : /-(failed|weak)$/.test(verdict) ? 412 : verdict;
    expect(answer, id).toBe(expected);
  }
});

test.each<[string, Partial<Conditions>, string]>([
  ["PUT", { ifMatch: '"b"' }, "if-match-failed"],
  ["PUT", { ifMatch: 'W/"a"' }, "if-match-weak"],
  ["PUT", { ifMatch: 'W/"a", "a"' }, "proceed"],
  ["PUT", { ifNoneMatch: "*" }, "if-none-match-failed"],
  ["PUT", { ifUnmodifiedSince: EARLIER }, "if-unmodified-since-failed"],
  ["PUT", { ifMatch: "a" }, "if-match-malformed"],
  ["PUT", { ifMatch: '"a", b' }, "if-match-malformed"],
  ["DELETE", { ifMatch: '"b"', ifNoneMatch: "a" }, "if-none-match-malformed"],
  ["GET", { ifMatch: "a" }, "if-match-failed"],
  ["GET", { ifNoneMatch: "a", ifModifiedSince: THEN }, "proceed"],
  ["HEAD", { ifNoneMatch: 'junk, "a"' }, "not-modified"],
])("%s with %j is %s", (method, conditions, verdict) => {
  expect(evaluateConditions(method, { ...none, ...conditions }, current)).toBe(verdict);
});

test("a resource's weak tag cannot guard a write", () => {
  const weak = { etag: new EntityTag("a", true) };
  expect(evaluateConditions("PUT", { ...none, ifMatch: '"a"' }, weak)).toBe("if-match-weak");
});

test("an invalid Date neither passes a write nor gives a 304", () => {
  const broken = { lastModified: new Date(Number.NaN) };
  expect(evaluateConditions("PUT", { ...none, ifUnmodifiedSince: THEN }, broken)).toBe("if-unmodified-since-failed");
  expect(evaluateConditions("GET", { ...none, ifModifiedSince: THEN }, broken)).toBe("proceed");
});

describe("If-Range", () => {
  test.each(['"a"', THEN])("%s holds", (text) => expect(ifRangeHolds(text, current)).toBe(true));

  test.each(['W/"a"', '"b"', "a", "*", '"a", "a"', EARLIER, "Mon, 01 Jan 2024 00:00:01 GMT"])("%s fails", (text) => {
    expect(ifRangeHolds(text, current)).toBe(false);
  });

  test("fails on a weak tag, and without validators", () => {
    expect(ifRangeHolds('"a"', { etag: new EntityTag("a", true) })).toBe(false);
    expect(ifRangeHolds("junk", {})).toBe(false);
  });
});
