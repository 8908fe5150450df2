import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundled } from "./bundled.js";
import { quickFolder } from "./run-folder.js";

const MAIN = fileURLToPath(new URL("../../examples/storage/dist/main.js", import.meta.url));

export interface StartOptions {
  /** Kills it, also before it has started. */
  readonly crash?: AbortSignal;
  /** Runs what `pnpm start` does, in place of a bundle of it. */
  readonly asBuilt?: boolean;
}

export interface StorageService {
  /** Such as `http://127.0.0.1:40123/storage`. */
  readonly url: string;
  readonly pid: number;
  /** All that the process has printed so far. */
  readonly output: string;
  /** Ends the process, and gives its exit code: null if the signal killed it. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

/**
 * Runs the built storage service (`tsc -b examples/storage`) on a free port. Its data goes to a temporary folder
 * that `stop` removes, unless `env` has a STORAGE_DIR or DATABASE_URL. If it does not start, the error has its output.
 */
export async function startStorage(
  env: Record<string, string> = {},
  { crash, asBuilt }: StartOptions = {},
): Promise<StorageService> {
  const main = asBuilt ? MAIN : await bundled("storage", MAIN, { libsql: createRequire(MAIN).resolve("libsql") });
  const folder = mkdtempSync(join(quickFolder(), "guernsey-storage-"));
  const child = spawn(process.execPath, [main], {
    cwd: folder,
    env: { ...process.env, PORT: "0", STORAGE_DIR: folder, DATABASE_URL: "", ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const kill = () => child.kill("SIGKILL");
  process.once("exit", kill);
  crash?.addEventListener("abort", kill);
  const exited = once(child, "close").then(([code]) => {
    process.off("exit", kill);
    rmSync(folder, { recursive: true, force: true });
    return code as number | null;
  });

  let output = "";
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text) => {
        output += text;
        const address = /http:\/\/127\.0\.0\.1:\d+\/storage/.exec(output);
        if (address) resolve(address[0]);
      });
    }
    exited.then((code) => reject(new Error(`The storage service exited with code ${code}:\n${output}`)), reject);
  });

  return {
    url,
    pid: child.pid as number,
    get output() {
      return output;
    },
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return exited;
    },
  };
}
