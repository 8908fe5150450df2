import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { injectFetch } from "guernsey";
import { expect, onTestFinished, test } from "vitest";
import { createLibrary, providers, resources } from "../../examples/library/src/app.js";
import { visit } from "../../examples/library/src/client/visit.js";
import { commandOn } from "../cli/command.js";
import { chromiumPath, startChromium } from "../support/chromium.js";
import { projectWith, typeCheck } from "../support/compilers.js";
import { ROOT } from "../support/markdown.js";
import { listen } from "../support/server.js";

const SOURCES = join(ROOT, "examples/library/src");
const BIN = join(ROOT, "packages/cli/bin/guernsey.js");
const VISIT = [
  "shelved Herm",
  "read Herm and Jethou, 1951, then 304",
  ...["Herm and Jethou", "Sark", "Alderney"].map((title) => `listed ${title}`),
  ...[0, 1, 2].map((digit) => `counted 978000000000${digit}`),
  "lent to librarian",
  "lent to librarian",
  "refused, with only due",
  "cover of 4 bytes",
  "missing: Not Found",
];
const start = () => createLibrary({ validateResponses: true });

test("the committed client is up to date", async () => {
  const checked = await commandOn({ resources, providers })(
    "client",
    "-o",
    join(SOURCES, "client/api.ts"),
    "--check",
    "--strict",
  );
  expect(checked).toMatchObject({ exitCode: 0, stderr: "" });
});

test("the generated client drives the library in Node", async () => {
  expect(await visit((await listen(await start())).url)).toEqual(VISIT);
});

test("and with no socket", async () => {
  const app = await start();
  onTestFinished(() => app.close());
  expect(await visit("http://localhost", { fetch: injectFetch(app) })).toEqual(VISIT);
});

test.skipIf(!chromiumPath)("and in Chromium, with no server code in its bundle", { timeout: 90_000 }, async () => {
  const entryPoints = [join(SOURCES, "client/visit.ts")];
  const options = {
    entryPoints,
    bundle: true,
    globalName: "library",
    write: false,
    metafile: true,
    absWorkingDir: ROOT,
  };
  const { outputFiles, metafile } = await build(options);
  expect(Object.keys(metafile.inputs).filter((file) => !file.includes("/client/"))).toEqual([]);
  const { url } = await listen(await start());
  const browser = await startChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${url}/branches`);
  expect(await page.evaluate(`${outputFiles[0].text}; library.visit("/")`)).toEqual(VISIT);
});

test("renaming a schema's field makes the compiler point at the resource and at the client's caller", {
  timeout: 120_000,
}, async () => {
  const names = readdirSync(SOURCES, { recursive: true }).filter((name) => name.endsWith(".ts"));
  const sources = Object.fromEntries(names.map((name) => [name, readFileSync(join(SOURCES, name), "utf8")]));
  sources["catalogue/book.ts"] = sources["catalogue/book.ts"].replace("borrower:", "member:");
  const project = projectWith(sources);
  await typeCheck(project, "7", "--noEmit", "false");
  writeFileSync(join(project, "dist/package.json"), '{ "type": "module" }');
  const command = (...flags) =>
    spawnSync(process.execPath, [BIN, "client", "dist/app.js", "-o", "src/client/api.ts", ...flags], {
      cwd: project,
      encoding: "utf8",
    });
  expect(command("--check")).toMatchObject({ status: 1, stderr: expect.stringContaining("out of date") });
  expect(command().status).toBe(0);
  const errors = (await typeCheck(project)).trim().split("\n");
  expect(errors.slice(0, 2)).toEqual([
    expect.stringMatching(/^src\/client\/visit\.ts.*'borrower' does not exist on type 'Loan'/),
    expect.stringMatching(/^src\/resources\/loans-resource\.ts.*'borrower' does not exist/),
  ]);
});
