import fc from "fast-check";
import { Provider } from "guernsey";
import { expect, test } from "vitest";
import { z } from "zod";
import { propertyOptions } from "../support/properties.js";
import { serve } from "../support/server.js";
import { answerOf, resourceOf } from "./support.js";

const Tag = z.object({ name: z.string().optional(), weight: z.number() });
const Row = z.object({
  'a "name"\\\n': z.string(),
  count: z.number().nullable(),
  isLent: z.boolean().optional(),
  since: z.date().optional(),
  tags: z.array(Tag.nullable()),
  extra: z.unknown().optional(),
});

const text = fc.string({
  unit: fc.oneof(fc.constantFrom('"', "\\", "\n", "\ud800", "😀", "é"), fc.constant("a")),
  size: "medium",
});
const number = fc.oneof(fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true }));
const absentOr = (value) => fc.option(value, { nil: undefined });
const row = fc.record(
  {
    'a "name"\\\n': text,
    count: fc.option(number),
    isLent: absentOr(fc.boolean()),
    since: absentOr(fc.date({ noInvalidDate: true })),
    tags: fc.array(fc.option(fc.record({ name: absentOr(text), weight: number }, { noNullPrototype: true }))),
    extra: absentOr(fc.jsonValue()),
  },
  { noNullPrototype: true },
);

test("a declared entity is written as JSON.stringify would write it", async () => {
  let rows: unknown;
  const { get } = await serve([resourceOf([Row], () => rows)]);
  const isSame = async (given) => {
    rows = given;
    expect((await get("/a")).text).toBe(JSON.stringify(given));
  };
  await fc.assert(fc.asyncProperty(fc.array(row, { maxLength: 3 }), isSame), propertyOptions);
});

test.each([
  ["adds a field", (list) => Object.assign(list[0], { link: "/a" }), '[{"name":"a","weight":1,"link":"/a"}]'],
  ["swaps a field", (list) => delete Object.assign(list[0], { link: "/a" }).weight, '[{"name":"a","link":"/a"}]'],
  ["empties a field", (list) => Object.assign(list[0], { weight: undefined }), '[{"name":"a"}]'],
  ["changes a type", (list) => Object.assign(list[0], { weight: 2n ** 64n }), `[{"name":"a","weight":${2n ** 64n}}]`],
  ["adds other items", (list) => list.push(undefined, "b", [1]), '[{"name":"a","weight":1},null,"b",[1]]'],
  ["gives the list a toJSON", (list) => Object.assign(list, { toJSON: () => "one" }), '"one"'],
])("a response filter that %s has its way", async (_, change, json) => {
  @Provider
  class Changer {
    filterResponse(_request, response) {
      change(response.entity);
    }
  }
  const make = () => [{ name: "a", weight: 1, secret: 2 }];
  expect((await answerOf([Tag], make, { providers: [Changer] })).text).toBe(json);
});

test("a number that JSON cannot hold is named with its place", async () => {
  const { status, errors } = await answerOf([Tag], () => [
    { name: "a", weight: 1 },
    { name: "b", weight: Number.NaN },
  ]);
  expect(status).toBe(500);
  expect(errors).toMatch(/NaN.*1.*weight/);
});
