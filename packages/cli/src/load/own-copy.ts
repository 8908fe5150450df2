import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArguments } from "../arguments.js";

/**
 * The URL of the project's own command, if this is another, such as a global one. Decorators record into the copy of
 * Guernsey that a module imports, so no other copy can read them.
 */
export function projectsOwnCommand(args: readonly string[], cwd: string): string | undefined {
  try {
    const { command, module } = parseArguments(args);
    if (command === "help" || command === "version") return undefined;
    const require = createRequire(join(realpathSync(resolve(cwd, module)), "index.js"));
    const theirs = realpathSync(require.resolve("guernsey/package.json"));
    if (theirs === realpathSync(new URL("../../../../package.json", import.meta.url))) return undefined;
    return pathToFileURL(join(dirname(theirs), require(theirs).bin.guernsey)).href;
  } catch {
    // Running the command will say what is wrong with the arguments or the module.
    return undefined;
  }
}
