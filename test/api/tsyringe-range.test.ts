import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/markdown.js";

test("tsyringe, whose private members Guernsey uses, is held to one minor version", () => {
  const { peerDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(peerDependencies.tsyringe).toMatch(/^~\d+\.\d+\.\d+$/);
});
