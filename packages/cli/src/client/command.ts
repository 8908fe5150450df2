import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import type { Flags } from "../arguments.js";
import type { LoadedApplication } from "../load/application.js";
import { writeOutput } from "../output.js";
import { EXIT, type Result, usageFailure, withWarnings } from "../result.js";
import { sourceOf } from "./source.js";

export async function clientCommand(
  { survey, providers }: LoadedApplication,
  flags: Flags,
  cwd: string,
): Promise<Result> {
  const { output = "-", check, strict = false } = flags;
  if (check && output === "-") throw usageFailure("--check needs the file to compare with: give -o.");
  const warnings = new Set<string>();
  const source = sourceOf(survey, providers, (message) => warnings.add(message));
  const result = withWarnings(output === "-" ? source : "", [...warnings], strict);
  if (!check) {
    if (output !== "-") await writeOutput(resolve(cwd, output), source);
    return result;
  }
  // Git may have changed the line ends.
  const present = await readFile(resolve(cwd, output), "utf8").catch(() => undefined);
  if (present?.replaceAll("\r\n", "\n") === source) return result;
  const state = present === undefined ? "missing" : "out of date";
  return {
    ...result,
    exitCode: EXIT.finding,
    stderr: `${result.stderr}guernsey: ${output} is ${state}. Run the same command without --check.\n`,
  };
}
