import { ApplicationError } from "guernsey/internal/core";
import type { Invocation } from "./arguments.js";
import { clientCommand } from "./client/command.js";
import { explainCommand } from "./explain/command.js";
import { loadApplication } from "./load/application.js";
import { openApiCommand } from "./openapi.js";
import { EXIT, Failure, type Result } from "./result.js";
import { routesCommand } from "./routes/command.js";

/** The commands that read an application. */
export async function inspect({ command, module, operands, flags }: Invocation, cwd: string): Promise<Result> {
  try {
    const application = await loadApplication(module, cwd, flags.prefix);
    if (command === "routes") return await routesCommand(application, flags);
    if (command === "client") return await clientCommand(application, flags, cwd);
    if (command === "explain") return await explainCommand(application, operands, flags);
    return await openApiCommand(application, flags, cwd);
  } catch (error) {
    throw error instanceof ApplicationError ? new Failure(EXIT.broken, error.message, error.faults) : error;
  }
}
