import { validateHeaderValue } from "node:http";
import fc from "fast-check";
import * as http from "guernsey/internal/http";
import { describe, expect, test } from "vitest";
import { anyText, headerText, holds, jumble, token, weight } from "./arbitraries.js";

const { CacheControl, EntityTag, HttpSyntaxError, Link, MediaType, NewCookie, Variant } = http;
const tag = fc
  .tuple(fc.stringMatching(/^[!#-~\x80-\xff]{0,6}$/), fc.boolean())
  .map(([value, weak]) => new EntityTag(value, weak));
const date = fc.date({ min: new Date("0000-01-01"), max: new Date("9999-12-31T23:59:59.999Z"), noInvalidDate: true });
const parameters = fc.dictionary(
  token.map((name) => `p${name}`),
  headerText,
  { maxKeys: 3 },
);
const mediaType = fc.tuple(token, token, parameters).map((parts) => new MediaType(...parts));

describe("what is written is read back", () => {
  test("entity tags and their lists", () => {
    holds(tag, (each) => expect(EntityTag.parse(String(each))).toEqual(each));
    holds(fc.tuple(fc.array(tag), fc.constantFrom(",", " ,\t", ",,")), ([tags, comma]) => {
      expect(http.parseEntityTagList(tags.join(comma))).toEqual(tags);
    });
  });

  test("dates, which agree with the platform's", () => {
    holds(date, (each) => {
      expect(http.formatHttpDate(each)).toBe(each.toUTCString());
      expect(http.parseHttpDate(each.toUTCString())).toBe(Math.floor(each.getTime() / 1000) * 1000);
      const [weekday, day, month, year, clock] = each.toUTCString().replace(",", "").split(" ");
      const asctime = `${weekday} ${month} ${day?.replace(/^0/, " ")} ${clock} ${year}`;
      expect(http.parseHttpDate(asctime)).toBe(http.parseHttpDate(each.toUTCString()));
      expect(http.parseIsoDate(each.toISOString())).toBe(each.getTime());
    });
  });

  test("media types, lists of them and Accept", () => {
    holds(fc.array(fc.record({ type: mediaType, q: weight }), { minLength: 1, maxLength: 4 }), (entries) => {
      for (const { type } of entries) expect(MediaType.parse(String(type))).toEqual(type);
      const members = entries.map(({ type, q }) => `${type};q=${q}`);
      expect(http.splitHeaderList(members.join(" , "))).toEqual(members);
      expect(http.parseAccept(members.join())).toEqual(entries);
    });
  });

  test("weighted lists", () => {
    holds(fc.array(fc.record({ value: token, q: weight })), (entries) => {
      const header = entries.map(({ value, q }) => `${value.toUpperCase()}; q=${q}`).join();
      expect(http.parseWeightedList(header)).toEqual(entries.toSorted((a, b) => b.q - a.q));
    });
  });

  test("cache directives", () => {
    const flag = fc.constant(true);
    const names = fc.oneof(flag, fc.array(token, { minLength: 1 }));
    const extensions = fc.dictionary(
      token.map((name) => `x${name}`),
      fc.oneof(flag, headerText),
      { minKeys: 1 },
    );
    const shape = { private: names, noCache: names, noStore: flag, sMaxAge: fc.maxSafeNat(), extensions };
    holds(fc.record({ ...shape, maxStale: fc.oneof(flag, fc.nat()) }, { requiredKeys: [] }), (directives) => {
      expect({ ...CacheControl.parse(String(new CacheControl(directives))) }).toEqual(directives);
    });
  });

  test("links, in a header that Node accepts", () => {
    holds(fc.array(fc.record({ uri: anyText, rel: token, title: anyText }), { maxLength: 3 }), (links) => {
      const header = links.map(({ uri, ...rest }) => new Link(uri, rest)).join(", ");
      validateHeaderValue("Link", header);
      expect(Link.parseAll(header)).toMatchObject(
        links.map((link) => ({ ...link, uri: http.encodeUriReference(link.uri) })),
      );
    });
  });

  test("cookies, in a header that Node accepts", () => {
    holds(fc.dictionary(token, anyText), (cookies) => {
      const header = Object.entries(cookies)
        .map(([name, value]) => new NewCookie(name, value))
        .join("; ");
      validateHeaderValue("Cookie", header);
      expect(http.parseCookies(header)).toEqual(new Map(Object.entries(cookies)));
    });
  });
});

test("ranges cover exactly the bytes asked for, each once", () => {
  const span = fc.tuple(fc.nat(40), fc.nat(8)).map(([start, length]) => ({ start, end: start + length }));
  const bytesOf = (ranges: http.ByteRange[]) =>
    ranges.flatMap(({ start, end }) => Array.from({ length: end - start + 1 }, (_, index) => start + index));
  holds(fc.tuple(fc.array(span, { minLength: 1 }), fc.nat(40)), ([spans, size]) => {
    const selected = http.selectRanges(`bytes=${spans.map(({ start, end }) => `${start}-${end}`)}`, size, 100);
    const asked = [...new Set(bytesOf(spans))].filter((position) => position < size).sort();
    if (asked.length === 0) expect(selected).toBe("unsatisfiable");
    else expect(bytesOf(selected as http.ByteRange[]).sort()).toEqual(asked);
  });
});

test("a header value passes exactly when Node would send it", () => {
  const passes = (check: (name: string, value: string) => void, value: string) => {
    try {
      check("X", value);
      return true;
    } catch {
      return false;
    }
  };
  holds(fc.oneof(anyText, jumble("a", "\x7f", "\x80", "\u0100")), (value) => {
    expect(passes(http.checkHeaderValue, value)).toBe(passes(validateHeaderValue, value));
  });
});

describe("damaged text", () => {
  const tags = jumble('"a"', 'W/"b"', "W/", "*", ", ");
  const types = jumble("a/b", "*/*", "*", "/", ";k=v", ';k="', ";q=", "0.5", ", ");
  const weighted = jumble("en", "-GB", "gzip", "*", ";q=", "0", ".5", ", ");
  const variants = [new Variant({ mediaType: "a/b", language: "en", encoding: "gzip" })];
  const current = { etag: new EntityTag("a"), lastModified: new Date(0) };

  test.each<[string, fc.Arbitrary<string>, (text: string) => unknown]>([
    ["EntityTag", tags, EntityTag.parse],
    ["MediaType", types, MediaType.parse],
    ["CacheControl", jumble("max-age=", "1", "private", "public", "no-cache=", '"a"', "x", ", "), CacheControl.parse],
    ["Link", jumble("</a>;rel=b", "<", ">", ";title*=UTF-8''", "%c3", "%a9", ";*", ";a**=", ", "), Link.parse],
  ])("is an HttpSyntaxError to %s, or else a value whose text is stable and safe", (_, text, parse) => {
    holds(fc.oneof(text, text, anyText), (sent) => {
      let written: string;
      try {
        written = String(parse(sent));
      } catch (error) {
        expect(error).toBeInstanceOf(HttpSyntaxError);
        return;
      }
      validateHeaderValue("X", written);
      expect(String(parse(written))).toBe(written);
    });
  });

  test.each<[string, fc.Arbitrary<string>, (text: string) => unknown]>([
    ["parseEntityTagList", tags, http.parseEntityTagList],
    ["ifRangeHolds", tags, (text) => http.ifRangeHolds(text, current)],
    ["splitHeaderList", types, http.splitHeaderList],
    ["parseAccept", types, http.parseAccept],
    ["parseWeightedList", weighted, http.parseWeightedList],
    [
      "chooseVariant",
      weighted,
      (text) => http.chooseVariant(variants, { accept: text, acceptLanguage: text, acceptEncoding: text }),
    ],
    ["parseCookies", jumble("a=", "%", "%ff", "; "), http.parseCookies],
    ["selectRanges", jumble("0-", "-", "5", "1e9"), (text) => http.selectRanges(`bytes=${text}`, 9, 3)],
    ["parseHttpDate", jumble("Sun, 06 Nov 1994 ", "Sunday, 06-Nov-94 ", "08:49:37", " GMT"), http.parseHttpDate],
    ["parseIsoDate", jumble("2024-02-", "30", "T10:20", ":", "Z", "+01"), http.parseIsoDate],
  ])("never makes %s throw or give NaN", (_, text, parse) => {
    holds(fc.oneof(text, text, anyText), (sent) => expect(parse(sent)).not.toBeNaN());
  });

  test("in If-Match is never taken as absent by a write", () => {
    const none = { ifNoneMatch: undefined, ifModifiedSince: undefined, ifUnmodifiedSince: undefined };
    holds(tags, (ifMatch) => {
      const list = http.parseEntityTagList(ifMatch);
      const verdict = http.evaluateConditions("PUT", { ...none, ifMatch }, current);
      expect(verdict === "if-match-malformed").toBe(list === undefined);
      expect(verdict === "proceed").toBe(list === "*" || !!list?.some((each) => each.equals(current.etag)));
    });
  });
});
