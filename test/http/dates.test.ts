import { formatHttpDate, parseHttpDate, parseIsoDate } from "guernsey/internal/http";
import { afterEach, describe, expect, test, vi } from "vitest";

afterEach(() => vi.useRealTimers());

describe("HTTP dates", () => {
  test.each(["Sun, 06 Nov 1994 08:49:37 GMT", "Sunday, 06-Nov-94 08:49:37 GMT", "Sun Nov  6 08:49:37 1994"])(
    "%s is read as UTC",
    (text) => {
      vi.setSystemTime("2026-01-01");
      expect(parseHttpDate(text)).toBe(Date.parse("1994-11-06T08:49:37Z"));
    },
  );

  test("a two-digit year is at most 50 years ahead", () => {
    vi.setSystemTime("2026-06-01");
    expect(parseHttpDate("Wednesday, 01-Jan-76 00:00:00 GMT")).toBe(Date.parse("2076-01-01"));
    expect(parseHttpDate("Saturday, 01-Jan-77 00:00:00 GMT")).toBe(Date.parse("1977-01-01"));
  });

  test("a leap second stays in its day", () => {
    expect(parseHttpDate("Sat, 31 Dec 2016 23:59:60 GMT")).toBe(Date.parse("2016-12-31T23:59:59Z"));
  });

  test.each([
    "",
    "0",
    "1994-11-06T08:49:37Z",
    "sun, 06 nov 1994 08:49:37 gmt",
    "Sun, 06 Nov 1994 08:49:37 UTC",
    "Sun, 6 Nov 1994 08:49:37 GMT",
    "Sun, 06 Foo 1994 08:49:37 GMT",
    "Sun, 00 Nov 1994 08:49:37 GMT",
    "Sun, 31 Nov 1994 08:49:37 GMT",
    "Thu, 29 Feb 1900 00:00:00 GMT",
    "Sun, 06 Nov 1994 24:00:00 GMT",
    "Sun, 06 Nov 1994 08:60:00 GMT",
    "Sun, 06 Nov 1994 08:49:60 GMT",
    "Sun, 06 Nov 1994 08:49:37 GMT\n",
    "Sun, 06 Nov 1994 08:49:37 GMT, Sun, 06 Nov 1994 08:49:37 GMT",
  ])("%j is no date", (text) => {
    expect(parseHttpDate(text)).toBeUndefined();
  });

  test("every day of two leap-year cycles round a century is written as the platform writes it", () => {
    for (const century of ["0000", "1896", "1996", "2096", "9991"]) {
      for (let day = 0; day < 8 * 366; day++) {
        const date = new Date(Date.parse(`${century}-01-01`) + day * 86_400_000 + day * 29_501);
        expect(formatHttpDate(date)).toBe(date.toUTCString());
      }
    }
  });

  test.each([Number.NaN, "+010000-01-01T00:00:00Z", "-000001-12-31T23:59:59Z"])("%s cannot be written", (value) => {
    expect(() => formatHttpDate(new Date(value))).toThrow(TypeError);
  });
});

describe("ISO dates", () => {
  test.each([
    ["2024-02-29", "2024-02-29T00:00:00.000Z"],
    ["0050-01-01", "0050-01-01T00:00:00.000Z"],
    ["2024-03-01T10:20Z", "2024-03-01T10:20:00.000Z"],
    ["2024-03-01t10:20:30.5z", "2024-03-01T10:20:30.500Z"],
    ["2024-03-01 10:20:30.123999+02", "2024-03-01T08:20:30.123Z"],
    ["2024-03-01T10:20:30-0330", "2024-03-01T13:50:30.000Z"],
    ["2024-03-01T00:00:00+12:45", "2024-02-29T11:15:00.000Z"],
  ])("%s is %s", (text, instant) => {
    expect(parseIsoDate(text)).toBe(Date.parse(instant));
  });

  test.each(["2024-02-30", "2023-02-29", "2024-13-01", "2024-03-01T10:20:30", "2024-03-01T10:20+24:00", "2024", ""])(
    "%j is no date",
    (text) => expect(parseIsoDate(text)).toBeUndefined(),
  );
});
