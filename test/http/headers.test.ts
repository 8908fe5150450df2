import { checkHeaderName, checkHeaderValue, HttpSyntaxError, isToken, splitHeaderList } from "guernsey/internal/http";
import { describe, expect, test } from "vitest";

describe("header names", () => {
  test("a token is a name", () => {
    expect(isToken("X-a_b.1~!")).toBe(true);
    expect(() => checkHeaderName("X-Request-Id")).not.toThrow();
  });

  test.each(["", "a b", "a:", "a\n", "é", "a,b"])("%j is refused", (name) => {
    expect(isToken(name)).toBe(false);
    expect(() => checkHeaderName(name)).toThrow(HttpSyntaxError);
  });

  test("the message quotes the text and clips it", () => {
    expect(() => checkHeaderName(`\r\n${"x".repeat(5000)}`)).toThrow(
      /^"\\r\\nx{78}\.\.\." is not a valid header name$/,
    );
  });
});

describe("header values", () => {
  test("tabs, Latin-1 and nothing at all pass", () => {
    for (const value of ["a\tb", "café ÿ", ""]) expect(() => checkHeaderValue("X", value)).not.toThrow();
  });

  test.each([
    ["\r", "000D"],
    ["\n", "000A"],
    ["\0", "0000"],
    ["\x7f", "007F"],
    ["\u0100", "0100"],
    ["😀", "1F600"],
  ])("%j is refused by its code, without showing the value", (character, code) => {
    expect(() => checkHeaderValue("Authorization", `secret${character}`)).toThrow(
      new HttpSyntaxError(`The value of "Authorization" holds U+${code}, which a header cannot carry`),
    );
  });
});

test.each([
  ["a, b ,\tc", ["a", "b", "c"]],
  [" , ,a,,", ["a"]],
  ["", []],
  ['a="x,y", b', ['a="x,y"', "b"]],
  ['a="x\\",y", b', ['a="x\\",y"', "b"]],
  ['a="never closed, b', ['a="never closed', "b"]],
  ["voil\xc3\xa0", ["voil\xc3\xa0"]],
])("the list %j has the members %j", (text, members) => {
  expect(splitHeaderList(text)).toEqual(members);
});
