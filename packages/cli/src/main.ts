import { Console } from "node:console";
import { projectsOwnCommand } from "./load/own-copy.js";
import { run } from "./run.js";

async function main(args: readonly string[], cwd: string): Promise<void> {
  const ownCommand = projectsOwnCommand(args, cwd);
  if (ownCommand) return void (await import(ownCommand));

  // What the application's modules print as they load must not end up inside the JSON.
  globalThis.console = new Console(process.stderr);
  // A reader such as `head` may leave early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  const { exitCode, stdout, stderr } = await run(args, cwd);
  // Those modules may also have left timers and sockets open.
  process.stdout.write(stdout, () => process.stderr.write(stderr, () => process.exit(exitCode)));
}

void main(process.argv.slice(2), process.cwd());
