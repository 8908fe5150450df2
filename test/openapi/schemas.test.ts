import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { Body, Path, POST } from "guernsey";
import { ApiResponse } from "guernsey/openapi";
import * as v from "valibot";
import { expect, it } from "vitest";
import { z } from "zod";
import { documentOf } from "./documents.js";

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

/** One method for each type, which takes it if it can and gives it. */
async function schemasOf(...types) {
  const resources = types.map((type, index) => {
    @Path(String(index))
    class Echo {
      @POST @ApiResponse(200, { type }) post(@Body("~standard" in type ? type : Object) _body) {}
    }
    return Echo;
  });
  const { paths, components, warnings } = await documentOf(resources);
  const posts = Object.values(paths).map(({ post }) => post);
  const { Problem: _problem, ...named } = components.schemas;
  return {
    taken: posts.map(({ requestBody }) => requestBody.content["application/json"].schema),
    given: posts.map(({ responses }) => responses[200].content["application/json"].schema),
    named,
    warnings,
  };
}

it("describes a body by its schema's input and a response by its output", async () => {
  const { taken, given } = await schemasOf(z.object({ n: z.number().default(1), at: z.coerce.date() }));
  expect(taken[0].required).toEqual(["at"]);
  expect(given[0].required).toEqual(["n", "at"]);
  expect(given[0].properties.at).toEqual({ type: "string", format: "date-time" });
  expect(given[0]).not.toHaveProperty("$schema");
});

it("moves a schema that refers to itself into the components", async () => {
  const Tree = z.looseObject({
    get children() {
      return z.array(Tree);
    },
  });
  const { taken, named } = await schemasOf(Tree, z.array(Tree));
  expect(taken).toEqual([ref("Echo_postBody"), { type: "array", items: ref("Echo_postBody2") }]);
  expect(named.Echo_postBody.properties.children.items).toEqual(ref("Echo_postBody"));
  expect(named.Echo_postBody2.properties.children.items).toEqual(ref("Echo_postBody2"));
});

it("shares a definition between schemas, and keeps namesakes apart that differ only in what they refer to", async () => {
  const using = (type) => ({
    $ref: "#/$defs/Box",
    $defs: { Box: { items: { $ref: "#/$defs/Item" } }, Item: { type } },
  });
  const { given, named } = await schemasOf(using("string"), using("number"), using("string"));
  expect(given).toEqual([ref("Box"), ref("Box2"), ref("Box")]);
  expect(named).toEqual({
    Box: { items: ref("Item") },
    Item: { type: "string" },
    Box2: { items: ref("Item2") },
    Item2: { type: "number" },
  });
});

it("rewrites escaped and deep pointers, and leaves data alone", async () => {
  const { given, named } = await schemasOf({
    properties: { default: { $ref: "#/definitions/a~1b%20c/properties/x" }, link: { const: { $ref: "#/info" } } },
    definitions: { "a/b c": { properties: { x: { type: "null" } } } },
  });
  expect(given[0].properties.default).toEqual(ref("a_b_c/properties/x"));
  expect(given[0].properties.link.const).toEqual({ $ref: "#/info" });
  expect(Object.keys(named)).toEqual(["a_b_c"]);
});

it("reads valibot through its converter, and warns with the remedy where there is no JSON Schema", async () => {
  const plain = v.object({ name: v.pipe(v.string(), v.check(Boolean)) });
  const { taken, given, warnings } = await schemasOf(toStandardJsonSchema(plain), plain, { $ref: "#/$defs/Missing" });
  expect(taken[0]).toEqual({ type: "object", properties: { name: { type: "string" } }, required: ["name"] });
  expect([taken[1], given[2]]).toEqual([{}, {}]);
  expect(warnings[0]).toMatch(/^Echo\.post, parameter 1 .*valibot schema offers no JSON Schema.*toStandardJsonSchema/);
  expect(warnings.at(-1)).toContain("#/$defs/Missing leads nowhere");
});
