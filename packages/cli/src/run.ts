import { createRequire } from "node:module";
import { ApplicationError } from "guernsey/internal/core";
import { type Invocation, parseArguments } from "./arguments.js";
import { clientCommand } from "./client/command.js";
import { devCommand } from "./dev/command.js";
import { explainCommand } from "./explain/command.js";
import { HELP } from "./help.js";
import { loadApplication } from "./load/application.js";
import { openApiCommand } from "./openapi.js";
import { asJson, EXIT, Failure, type Result } from "./result.js";
import { routesCommand } from "./routes/command.js";

/** The whole command, but for printing and exiting. Paths are relative to `cwd`. */
export async function run(args: readonly string[], cwd: string): Promise<Result> {
  try {
    if (args[0] === "dev") return await devCommand(args.slice(1), cwd);
    return await perform(parseArguments(args), cwd);
  } catch (error) {
    if (!(error instanceof Failure || error instanceof ApplicationError)) throw error;
    const faults = error instanceof ApplicationError ? error.faults : undefined;
    return {
      exitCode: error instanceof Failure ? error.exitCode : EXIT.broken,
      stdout: args.includes("--json") ? asJson({ error: error.message, faults }) : "",
      stderr: `guernsey: ${error.message}\n`,
    };
  }
}

async function perform({ command, module, operands, flags }: Invocation, cwd: string): Promise<Result> {
  if (command === "help") return { exitCode: EXIT.ok, stdout: HELP, stderr: "" };
  if (command === "version") {
    const { version } = createRequire(import.meta.url)("../../../package.json") as { version: string };
    return { exitCode: EXIT.ok, stdout: `${version}\n`, stderr: "" };
  }
  const application = await loadApplication(module, cwd, flags.prefix);
  if (command === "routes") return routesCommand(application, flags);
  if (command === "client") return clientCommand(application, flags, cwd);
  return command === "explain" ? explainCommand(application, operands, flags) : openApiCommand(application, flags, cwd);
}
