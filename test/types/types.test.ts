import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { COMPILERS, projectWith, typeCheck } from "../support/compilers.js";

const source = (name) => readFileSync(new URL(`${name}.txt`, import.meta.url), "utf8");

const MISTAKES = `import { GET, QueryParam, Returns } from "guernsey";
import { z } from "zod";
export class Users {
  @GET @Returns(z.object({ name: z.string() })) async read() { return { nmae: 1 }; }
  @GET list(@QueryParam("n", Number) n: number) {}
}`;

describe.each(Object.keys(COMPILERS))("TypeScript %s", { timeout: 120_000 }, (version) => {
  test("without Checks, @Returns is checked and released programs compile", async () => {
    const project = projectWith({ "returns.ts": source("returns"), "released.ts": source("released") });
    expect(await typeCheck(project, version, "--declaration")).toBe("");
  });

  test("with Checks, so are responses, parameters and fields, and each mistake is one line", async () => {
    const sources = { "returns.ts": source("returns"), "checked.ts": source("checked"), "mistakes.ts": MISTAKES };
    const printed = await typeCheck(projectWith(sources), version);
    expect(printed.trim().split("\n")).toEqual([
      expect.stringMatching(/^src\/mistakes.ts\(4,.*WrongReturnType<{ nmae: number; }, { name: string; }>/),
      expect.stringMatching(/^src\/mistakes.ts\(5,.*ParameterMustAccept<number \| undefined>/),
    ]);
  });
});
