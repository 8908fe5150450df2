import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import { Body, Consumes, Path, POST } from "guernsey";
import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { answerOf, resourceOf } from "../returns/support.js";
import { commandOn } from "./command.js";

const clientOf = async (resource) => (await commandOn({ resources: [resource] })("client")).stdout;

test.each([
  z.array(z.string().optional()),
  z.array(z.string().nullish()),
  z.array(z.union([z.string(), z.undefined()])),
  v.array(v.optional(v.string())),
  v.array(v.undefinedable(v.string())),
  toStandardJsonSchema(v.array(v.optional(v.string()))),
  type("(string | undefined)[]"),
])("an item that may be undefined is typed as the null that is sent (%#)", async (schema) => {
  const make = () => ["a", undefined];
  expect((await answerOf(schema, make)).json).toEqual(["a", null]);
  expect(await clientOf(resourceOf(schema, make))).toContain("200: (string | null)[]");
});

test.each([
  [z.tuple([z.string().optional(), z.number()]), "[string | null, number]"],
  [z.array(z.string().optional().meta({ id: "Name" })), "(Name | null)[]"],
  [z.array(z.string().default("a")), "string[]"],
  [v.array(v.optional(v.string(), "a")), "string[]"],
  [z.object({ items: z.string().optional() }), "{ items?: string }"],
])("null is added to such items alone (%#)", async (schema, written) => {
  expect(await clientOf(resourceOf(schema, () => []))).toContain(`200: ${written}`);
});

test("a body whose file has a named schema is sent as multipart", async () => {
  @Path("a")
  class Uploads {
    @POST @Consumes("application/json", "multipart/form-data") add(
      @Body(z.object({ image: z.file().meta({ id: "Image" }) })) _upload,
    ) {}
  }
  expect(await clientOf(Uploads)).toContain('body: "multipart"');
});
