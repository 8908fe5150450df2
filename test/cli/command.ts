import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { run } from "../../packages/cli/src/run.js";

/** A folder with these files, until the test ends. Their code can read `given` as GIVEN. */
export function folderWith(files: Record<string, string>, given: object = {}): string {
  const folder = mkdtempSync(join(tmpdir(), "guernsey-command-"));
  globalThis[folder] = given;
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text.replaceAll("GIVEN", `globalThis[${JSON.stringify(folder)}]`));
  }
  onTestFinished(() => {
    delete globalThis[folder];
    rmSync(folder, { recursive: true });
  });
  return folder;
}

/** Runs the command in this process. */
export async function guernsey(folder: string, ...args: string[]) {
  const result = await run(args, folder);
  return { ...result, json: result.stdout.startsWith("{") ? JSON.parse(result.stdout) : undefined };
}

/** The command, for a project whose dist/ exports these options. */
export function commandOn(options: object) {
  const folder = folderWith({ "dist/app.mjs": "export default GIVEN;" }, options);
  return (...args: string[]) => guernsey(folder, ...args);
}
