import { copyFileSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { guernsey } from "guernsey/esbuild";
import { oncePerRun } from "./run-folder.js";

/**
 * A program that is started over and over, as one file that V8 compiles once: it starts in a third of the time.
 * `native` says where each package is that a bundle cannot hold.
 */
export async function bundled(name: string, entry: string, native: Record<string, string> = {}): Promise<string> {
  const folder = await oncePerRun(name, (draft) => {
    copyFileSync(new URL("run-cached.cjs", import.meta.url), join(draft, "main.cjs"));
    // Node 20 can keep the compiled form of a script only, and a script cannot await at its top.
    const contents = `${readFileSync(entry, "utf8").replace(/^(?:import .*\n)+/, "$&(async () => {")}})();`;
    return build({
      stdin: { contents, resolveDir: dirname(entry), loader: "ts" },
      outfile: join(draft, "program.cjs"),
      format: "cjs",
      bundle: true,
      minifyWhitespace: true,
      legalComments: "none",
      define: { "import.meta.url": JSON.stringify(pathToFileURL(entry)) },
      alias: native,
      external: Object.values(native),
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
      plugins: [guernsey()],
    });
  });
  return join(folder, "main.cjs");
}
