import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, it, onTestFinished } from "vitest";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));

const APP = `
import { createApp } from "guernsey";
import { apiDocs } from "guernsey/openapi";
const app = await createApp({ resources: [apiDocs()] });
const [page, document] = [await app.inject("/docs"), await app.inject("/openapi.json")];
console.log(JSON.stringify([page.statusCode, page.body, document.statusCode]));
`;

it("without the viewer, serves the document, and says on the page what to install", async () => {
  const cwd = mkdtempSync(join(tmpdir(), "guernsey-no-viewer-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const built = ["core", "fastify", "http", "openapi"].map((name) => `packages/${name}/dist`);
  for (const path of ["package.json", ...built]) cpSync(join(ROOT, path), join(cwd, path), { recursive: true });
  const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  for (const name of Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => name !== "rapidoc")) {
    mkdirSync(dirname(join(cwd, "node_modules", name)), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", name), join(cwd, "node_modules", name));
  }
  writeFileSync(join(cwd, "app.js"), APP);
  const { stdout } = await promisify(execFile)(process.execPath, ["app.js"], {
    cwd,
    env: { ...process.env, NODE_PATH: "" },
  });
  expect(JSON.parse(stdout)).toEqual([501, expect.stringContaining("npm install rapidoc"), 200]);
});
