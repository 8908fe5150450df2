import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { EXIT, Failure } from "./result.js";

export async function writeOutput(file: string, text: string): Promise<void> {
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, text);
  } catch (error) {
    throw new Failure(EXIT.broken, `Cannot write ${file}: ${(error as Error).message}`);
  }
}
