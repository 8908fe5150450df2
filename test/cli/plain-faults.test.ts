import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";

const preload = new URL("../../packages/cli/dist/dev/plain-faults.js", import.meta.url);
const run = (code: string) =>
  spawnSync(process.execPath, [`--import=${preload}`, "--input-type=module", "-e", code], {
    cwd: import.meta.dirname,
    encoding: "utf8",
  });

it("under dev, a start-up fault is printed once and without a stack", () => {
  const { status, stderr } = run('import { createApp } from "guernsey"; await createApp({ resources: [class A {}] });');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^A: a root resource needs a @Path.*\n$/)]);
});

it("any other error keeps its stack", () => {
  expect(run('throw new Error("mine")').stderr).toMatch(/Error: mine\n\s+at /);
});
