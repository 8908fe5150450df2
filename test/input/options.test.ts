import { Body, CookieParam, DefaultValue, FormParam, HeaderParam, MatrixParam, PathParam, QueryParam } from "guernsey";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { documentOf } from "../openapi/documents.js";
import { faultsOf } from "../support/faults.js";
import { FORM, receiver, refused, taking } from "./support.js";

async function operationOf(decorator) {
  const { paths } = await documentOf([taking(decorator).Root]);
  return paths["/r/{n}"].post;
}
const documented = async (decorator) => (await operationOf(decorator)).parameters.at(-1);

describe("{ required: true }", () => {
  test.each([
    [QueryParam, ["x?n=1"]],
    [MatrixParam, ["x;n=1"]],
    [HeaderParam, ["x", "", { n: "1" }]],
    [CookieParam, ["x", "", { cookie: "n=1" }]],
    [FormParam, ["x", "n=1", FORM]],
  ])("is a 400 that names the parameter (%#)", async (Param, request) => {
    for (const [type, value] of [
      [String, "1"],
      [Number, 1],
      [[Number], [1]],
      [z.number().optional(), 1],
      [z.array(z.number()), [1]],
    ]) {
      const receive = await receiver(Param("n", type, { required: true }));
      expect(await receive(...request)).toEqual(value);
      expect(await receive("x")).toMatchObject({
        status: 400,
        parameter: "n",
        detail: expect.stringMatching(/required/),
      });
    }
  });

  test("takes a blank only as a string", async () => {
    expect(await (await receiver(QueryParam("n", String, { required: true })))("x?n=")).toBe("");
    expect(await (await receiver(QueryParam("n", Number, { required: true })))("x?n=")).toEqual(refused(/required/));
  });

  test("is in the document, with its 400", async () => {
    const operation = await operationOf(QueryParam("q", String, { required: true }));
    expect([operation.parameters.at(-1).required, "400" in operation.responses]).toEqual([true, true]);
    const { requestBody } = await operationOf(FormParam("q", String, { required: true }));
    expect([requestBody.required, requestBody.content[FORM["content-type"]].schema.required]).toEqual([true, ["q"]]);
    expect((await operationOf(MatrixParam("q", String, { required: true }))).description).toContain("(required)");
  });
});

describe("{ default }", () => {
  test.each([
    [Number, 20, 20, 20],
    [Number, "20", 20, 20],
    [String, "", "", ""],
    [String, null, null, undefined],
    [Boolean, false, false, false],
    [BigInt, 5n, 5n, 5],
    [Date, new Date(0), new Date(0), "1970-01-01T00:00:00.000Z"],
    [[Number], [1, 2], [1, 2], [1, 2]],
    [[String], [], [], []],
    [z.number(), "3", 3, 3],
    [z.string().transform(Number), "3", 3, "3"],
    [z.array(z.string()), ["a", "b"], ["a", "b"], ["a", "b"]],
    [[z.number()], [], [], []],
    [z.object({ a: z.number() }), { a: 1 }, { a: 1 }, { a: 1 }],
  ])("%#: is given to the method, and shown in the document", async (type, given, received, shown) => {
    const decorator = QueryParam("q", type, { default: given });
    expect(await (await receiver(decorator))("x")).toEqual(received);
    const { required, schema } = await documented(decorator);
    expect([required, schema.default]).toEqual([undefined, shown]);
  });

  test("is not shared between requests", async () => {
    for (const type of [[Date], z.array(z.date()), z.any()]) {
      const receive = await receiver(QueryParam("q", type, { default: [new Date(0)] }));
      const first = await receive("x");
      first.push(first[0].setTime(1));
      expect(await receive("x")).toEqual([new Date(0)]);
    }
  });
});

describe("{ style }", () => {
  test.each([
    ["comma", "q=a,b%2Cc&q=d", ["a", "b,c", "d"], "form"],
    ["space", "q=a+b%20c", ["a", "b", "c"], "spaceDelimited"],
    ["pipe", "q=a|b%7Cc", ["a", "b", "c"], "pipeDelimited"],
    ["comma", "q=", [], "form"],
  ])("%s reads %s", async (style, sent, list, name) => {
    for (const type of [[String], z.array(z.string())]) {
      expect(await (await receiver(QueryParam("q", type, { style })))(`x?${sent}`)).toEqual(list);
      expect(await (await receiver(FormParam("q", type, { style })))("x", sent, FORM)).toEqual(list);
    }
    expect(await documented(QueryParam("q", [String], { style }))).toMatchObject({ style: name, explode: false });
  });

  test("an escaped comma parts numbers, as URLSearchParams sends them, and a default is split too", async () => {
    const receive = await receiver(QueryParam("q", [Number], { style: "comma", default: "3,4" }));
    expect(await receive(`x?${new URLSearchParams({ q: "1,2" })}`)).toEqual([1, 2]);
    expect(await receive("x")).toEqual([3, 4]);
  });

  test("a list in a path or a header has commas without it, and an HTTP date keeps its own", async () => {
    expect(await (await receiver(PathParam("n", [String])))("a,b%2Cc")).toEqual(["a", "b,c"]);
    const dates = { n: "Thu, 29 Feb 2024 00:00:00 GMT, 2024-03-01" };
    expect(await (await receiver(HeaderParam("n", [Date])))("x", "", dates)).toEqual([
      new Date("2024-02-29"),
      new Date("2024-03-01"),
    ]);
  });
});

test("the document says how objects, lists and files are written", async () => {
  const Meta = z.object({ at: z.date(), id: z.bigint() });
  const properties = { at: { type: "string", format: "date-time" }, id: { type: "integer" } };
  expect(await documented(QueryParam("q", Meta))).toMatchObject({ style: "deepObject", schema: { properties } });
  expect(await documented(HeaderParam("q", Meta))).toMatchObject({ content: { "application/json": {} } });
  expect(await documented(QueryParam("q", z.array(z.number())))).not.toHaveProperty("required");
  expect(await documented(QueryParam("q", z.array(z.number()).min(1)))).toHaveProperty("required", true);
  const { requestBody } = await operationOf(Body(z.object({ file: z.file(), meta: Meta })));
  expect(Object.keys(requestBody.content)).toEqual(["multipart/form-data"]);
  expect(requestBody.content["multipart/form-data"].encoding).toEqual({ meta: { contentType: "application/json" } });
});

test.each([
  [QueryParam("q", Number, { default: true }), /^bad-default .*neither text nor of the type Number/],
  [QueryParam("q", [Number], { default: [1, "x"] }), /^bad-default .*decimal number/],
  [QueryParam("q", z.number().min(1), { default: 0 }), /^bad-default .*the default 0 is refused/],
  [QueryParam("q", Number, { required: true, default: 1 }), /required and has a default/],
  [[QueryParam("q", Number, { default: 1 }), DefaultValue("2")], /both a default and @DefaultValue/],
  [QueryParam("q", Number, { requierd: true }), /no option "requierd"/],
  [QueryParam("q", Number, true), /no object/],
  [QueryParam("q", { required: true }), /in the place of its type/],
  [QueryParam("q", z.number(), { style: "comma" }), /is no list/],
  [QueryParam("q", [Number], { style: "csv" }), /no style "csv"/],
  [HeaderParam("q", [Number], { style: "pipe" }), /no pipe style for a header/],
])("options that cannot hold are a fault (%#)", async (decorators, fault) => {
  expect(await faultsOf([taking(decorators).Root])).toContainEqual(expect.stringMatching(fault));
});
