import { chooseVariant, HttpSyntaxError, Variant } from "guernsey/internal/http";
import { expect, test } from "vitest";

const silent = { accept: undefined, acceptLanguage: undefined, acceptEncoding: undefined };
type Description = ConstructorParameters<typeof Variant>[0];

/** The index of the chosen variant, or -1. */
function choose(descriptions: Description[], headers: Record<string, string | undefined> = {}) {
  const variants = descriptions.map((description) => new Variant(description));
  return variants.indexOf(chooseVariant(variants, { ...silent, ...headers }).variant as Variant);
}

test.each([
  [["a/x", "a/y"], undefined, 0],
  [["a/x", "a/y"], "a/x;q=0.5, a/y", 1],
  [["a/x", "a/y"], "*/*, a/y", 1],
  [["a/x", "a/y"], "*/*, a/x;q=0", 1],
  [["a/x", "a/y"], "b/z", -1],
  [["a/x;qs=0.5", "a/y"], "a/*", 1],
  [["a/x;qs=0.5", "a/y"], "a/x, a/y;q=0.9", 0],
])("of the types %j, Accept %j picks %i", (types, accept, index) => {
  expect(
    choose(
      types.map((mediaType) => ({ mediaType })),
      { accept },
    ),
  ).toBe(index);
});

test.each([
  [["en", "fr"], "FR, en;q=0.9", 1],
  [["fr", "en-GB"], "en", 1],
  [["en-GB", "en"], "en", 1],
  [["fr", "en"], "en-GB", 1],
  [["en", "en-GB"], "en-GB", 1],
  [["en", "fr"], "en-GB, fr", 1],
  [["fr", "en"], "en-GB, fr;q=0.5", 1],
  [["fr", "en"], "en-GB, *;q=0.1", 1],
  [["en-GB", "en-US"], "en, en-GB;q=0", 1],
  [["en"], "en-GB, en;q=0", -1],
  [["en"], "en-GB, *;q=0", -1],
  [["en"], "en-GB;q=0, *", 0],
  [["eng", "en-US"], "en-GB, de", -1],
])("of the languages %j, %j picks %i", (languages, acceptLanguage, index) => {
  expect(
    choose(
      languages.map((language) => ({ language })),
      { acceptLanguage },
    ),
  ).toBe(index);
});

test.each([
  [undefined, 1],
  ["", 1],
  ["br", 1],
  ["GZIP;q=0.1", 0],
  ["x-gzip", 0],
  ["gzip;q=0.5, identity", 1],
  ["*, gzip;q=0", 1],
  ["*;q=0, identity", 1],
  ["identity;q=0", -1],
  ["*;q=0", -1],
])("of gzip and no coding, %j picks %i", (acceptEncoding, index) => {
  expect(choose([{ mediaType: "a/x", encoding: "gzip" }, { mediaType: "a/x" }], { acceptEncoding })).toBe(index);
});

test("among equals the more explicit variant wins", () => {
  expect(choose([{ mediaType: "a/x" }, { mediaType: "a/x", language: "en" }])).toBe(1);
  expect(choose([{ language: "en" }, { mediaType: "a/x", language: "en" }])).toBe(1);
});

test("a variant that leaves a dimension open is the last resort in it", () => {
  const variants = [{ mediaType: "a/x" }, { mediaType: "a/x", language: "en" }];
  expect(choose(variants, { acceptLanguage: "de, en;q=0.1" })).toBe(1);
  expect(choose(variants, { acceptLanguage: "de" })).toBe(0);
  expect(choose([{ language: "en" }], { accept: "a/x" })).toBe(0);
});

test("Vary names each dimension that some variant sets, also when none fits", () => {
  const variants = [new Variant({ mediaType: "a/x" }), new Variant({ language: "en", encoding: "br" })];
  expect(chooseVariant(variants, silent).vary).toEqual(["Accept", "Accept-Language", "Accept-Encoding"]);
  expect(chooseVariant(variants.slice(0, 1), { ...silent, accept: "b/y" })).toEqual({
    variant: null,
    vary: ["Accept"],
  });
});

test("an empty list, an empty variant and a malformed one are errors", () => {
  expect(() => chooseVariant([], silent)).toThrow(TypeError);
  expect(() => new Variant({})).toThrow(/at least one/);
  for (const description of [{ language: "en_GB" }, { encoding: "a b" }, { mediaType: "a/x;qs=2" }]) {
    expect(() => new Variant(description)).toThrow(HttpSyntaxError);
  }
});

test("combinations gives each variant once, and passes over an empty list", () => {
  const all = Variant.combinations({ mediaTypes: ["text/html", "text/csv"], languages: ["en", "fr"], encodings: [] });
  expect(all.map(({ mediaType, language, encoding }) => `${mediaType} ${language} ${encoding}`)).toEqual([
    "text/html en undefined",
    "text/html fr undefined",
    "text/csv en undefined",
    "text/csv fr undefined",
  ]);
  expect(Variant.combinations({ encodings: ["br", "gzip"] }).map(({ encoding }) => encoding)).toEqual(["br", "gzip"]);
  expect(() => Variant.combinations({})).toThrow("at least one");
});
