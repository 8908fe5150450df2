import { mkdir, writeFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { createOpenApi } from "guernsey/openapi";
import type { Flags } from "./arguments.js";
import type { LoadedApplication } from "./load/application.js";
import { asJson, EXIT, Failure, type Result, withWarnings } from "./result.js";

export async function openApiCommand(application: LoadedApplication, flags: Flags, cwd: string): Promise<Result> {
  const { resources, prefix, challenge } = application;
  const warnings: string[] = [];
  const document = createOpenApi({ resources, prefix, challenge, onWarning: (message) => warnings.push(message) });
  document.info.title = flags.title ?? document.info.title;
  document.info.version = flags["api-version"] ?? document.info.version;
  const toFile = flags.output !== undefined && flags.output !== "-";
  if (toFile) await write(resolve(cwd, flags.output as string), asJson(document));
  return withWarnings(toFile ? "" : asJson(document), warnings, flags.strict === true);
}

async function write(file: string, text: string): Promise<void> {
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, text);
  } catch (error) {
    throw new Failure(EXIT.broken, `Cannot write ${file}: ${(error as Error).message}`);
  }
}
