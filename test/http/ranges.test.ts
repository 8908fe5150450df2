import { selectRanges } from "guernsey/internal/http";
import { expect, test } from "vitest";

test.each([
  ["bytes=0-9", "0-9"],
  ["Bytes= 90- ", "90-99"],
  ["bytes=-10", "90-99"],
  ["bytes=-1000", "0-99"],
  [`bytes=5-${"9".repeat(400)}`, "5-99"],
  ["bytes=50-59,0-9", "50-59 0-9"],
  ["bytes=10-19,50-59,0-9,5-12", "0-19 50-59"],
  ["bytes=200-,,0-0", "0-0"],
])("%s of 100 bytes selects %s", (header, expected) => {
  const ranges = expected.split(" ").map((range) => range.split("-").map(Number));
  expect(selectRanges(header, 100, 4)).toEqual(ranges.map(([start, end]) => ({ start, end })));
});

test.each(["", "items=0-1", "bytes=", "bytes=-", "bytes=5", "bytes=9-5", "bytes=0-1,x", "bytes=0x1-2"])(
  "%j is ignored",
  (header) => expect(selectRanges(header, 100, 4)).toBe("ignore"),
);

test.each(["bytes=100-", "bytes=100-200,-0"])("%s is unsatisfiable", (header) => {
  expect(selectRanges(header, 100, 4)).toBe("unsatisfiable");
});

test("an empty representation has no first byte, and its end is all of it", () => {
  expect(selectRanges("bytes=0-", 0, 4)).toBe("unsatisfiable");
  expect(selectRanges("bytes=-5", 0, 4)).toBe("ignore");
});

test("ranges are counted as sent", () => {
  expect(selectRanges("bytes=0-1,0-1,0-1", 100, 2)).toBe("too-many");
});
