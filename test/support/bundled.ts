import { join } from "node:path";
import { build } from "esbuild";
import { guernsey } from "guernsey/esbuild";
import { oncePerRun } from "./run-folder.js";

/** A program as one file, which starts in half the time. `native` says where each package is that it cannot hold. */
export async function bundled(entry: string, native: Record<string, string> = {}): Promise<string> {
  const folder = await oncePerRun(encodeURIComponent(entry.slice(-60)), (draft) =>
    build({
      entryPoints: [entry],
      outfile: join(draft, "main.mjs"),
      bundle: true,
      minifyWhitespace: true,
      legalComments: "none",
      alias: native,
      external: Object.values(native),
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
      plugins: [guernsey()],
    }),
  );
  return join(folder, "main.mjs");
}
