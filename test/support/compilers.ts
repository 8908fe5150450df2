import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { codeBlocks, ROOT } from "./markdown.js";

export const COMPILERS = {
  "5.9": join(ROOT, "test/node_modules/typescript/bin/tsc"),
  "7": join(ROOT, "node_modules/typescript/bin/tsc"),
};

/** A project with the README's settings and these sources, on the built packages, until the test ends. */
export function projectWith(sources: Record<string, string>): string {
  const folder = mkdtempSync(join(ROOT, "test", ".scratch-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "tsconfig.json"), codeBlocks("README.md", "json")[0].code);
  for (const [name, text] of Object.entries(sources)) {
    mkdirSync(dirname(join(folder, "src", name)), { recursive: true });
    writeFileSync(join(folder, "src", name), text);
  }
  return folder;
}

/** What the compiler prints. */
export function typeCheck(cwd: string, version = "7", ...flags: string[]): Promise<string> {
  const args = [COMPILERS[version], "--noEmit", "--skipLibCheck", ...flags];
  return new Promise((resolve) => execFile(process.execPath, args, { cwd }, (_, out, error) => resolve(out + error)));
}
