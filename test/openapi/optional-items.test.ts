import { expect, it } from "vitest";
import { z } from "zod";
import { commandOn } from "../cli/command.js";
import { resourceOf } from "../returns/support.js";

const optionsOf = (item) => ({ resources: [resourceOf([item], () => [])] });

it.each([
  [z.string().optional(), { anyOf: [{ type: "string" }, { type: "null" }] }],
  [z.string(), { type: "string" }],
])("a list's item is null too where it may be undefined", async (item, items) => {
  const { json } = await commandOn(optionsOf(item))("openapi");
  expect(json.paths["/a"].get.responses[200].content["application/json"].schema.items).toEqual(items);
});

it("the client says so too", async () => {
  expect((await commandOn(optionsOf(z.string().optional()))("client")).stdout).toContain("string | null");
});
