import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

/** Undefined if it is not installed. In a bundle, "guernsey/esbuild" puts the script itself in this module's place. */
export async function readRapiDoc(): Promise<Uint8Array | undefined> {
  let file: string;
  try {
    file = createRequire(import.meta.url).resolve("rapidoc");
  } catch {
    return undefined;
  }
  return readFile(file);
}
