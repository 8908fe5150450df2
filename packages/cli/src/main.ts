import { Console } from "node:console";
import { run } from "./run.js";

// What the application's modules print as they load must not end up inside the JSON.
globalThis.console = new Console(process.stderr);
// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

void run(process.argv.slice(2), process.cwd()).then(({ exitCode, stdout, stderr }) =>
  // Those modules may also have left timers and sockets open.
  process.stdout.write(stdout, () => process.stderr.write(stderr, () => process.exit(exitCode))),
);
