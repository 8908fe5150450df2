import { resolve } from "node:path";
import { createOpenApi } from "guernsey/openapi";
import type { Flags } from "./arguments.js";
import type { LoadedApplication } from "./load/application.js";
import { writeOutput } from "./output.js";
import { asJson, type Result, withWarnings } from "./result.js";

export async function openApiCommand(application: LoadedApplication, flags: Flags, cwd: string): Promise<Result> {
  const { resources, prefix, challenge } = application;
  const warnings: string[] = [];
  const providers = application.providers.map(({ source }) => source);
  const document = createOpenApi({
    resources,
    providers,
    prefix,
    challenge,
    onWarning: (message) => warnings.push(message),
  });
  document.info.title = flags.title ?? document.info.title;
  document.info.version = flags["api-version"] ?? document.info.version;
  const toFile = flags.output !== undefined && flags.output !== "-";
  if (toFile) await writeOutput(resolve(cwd, flags.output as string), asJson(document));
  return withWarnings(toFile ? "" : asJson(document), warnings, flags.strict === true);
}
