import { EntityTag, HttpSyntaxError, parseEntityTagList } from "guernsey/internal/http";
import { expect, test } from "vitest";

test("a tag is written in quotes and read back", () => {
  expect(String(new EntityTag("v1"))).toBe('"v1"');
  expect(String(new EntityTag("v1", true))).toBe('W/"v1"');
  expect(EntityTag.parse(' W/"a,b\\" ')).toEqual(new EntityTag("a,b\\", true));
  expect(EntityTag.parse('""')).toEqual(new EntityTag(""));
});

test("tags are equal when both value and weakness are", () => {
  const tag = new EntityTag("a");
  expect(tag.equals(new EntityTag("a"))).toBe(true);
  for (const other of [new EntityTag("a", true), new EntityTag("A"), undefined]) expect(tag.equals(other)).toBe(false);
});

test.each(['"a"', "a b", "a\r\n", "\x7f", "€"])("%j cannot be a value", (value) => {
  expect(() => new EntityTag(value)).toThrow(HttpSyntaxError);
});

test("a value that is no string is the programmer's fault, not the client's", () => {
  const make = () => new EntityTag(7 as never);
  expect(make).toThrow(/must be a string, not number/);
  expect(make).not.toThrow(HttpSyntaxError);
});

test.each(["abc", '"abc', 'w/"a"', 'W/ "a"', '"a"b', '"a b"', '"a" "b"', '*, "a"'])("%j is malformed", (text) => {
  expect(() => EntityTag.parse(text)).toThrow(HttpSyntaxError);
  expect(parseEntityTagList(text)).toBeUndefined();
});

test("a list may be a star, empty or untidy, and a backslash in it escapes nothing", () => {
  expect(parseEntityTagList(" * ")).toBe("*");
  expect(parseEntityTagList("")).toEqual([]);
  expect(parseEntityTagList(', "a\\" ,,\tW/"b,c","*",')).toEqual([
    new EntityTag("a\\"),
    new EntityTag("b,c", true),
    new EntityTag("*"),
  ]);
});
