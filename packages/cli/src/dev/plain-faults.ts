// Loaded into the server's process. Node would print an uncaught fault twice, around a stack of Guernsey's own frames.
import { isMainThread } from "node:worker_threads";

process.on("uncaughtExceptionMonitor", (error: unknown) => {
  // Importing the class would load Guernsey before a tracer that the application preloads.
  const isFault = error instanceof Error && error.name === "ApplicationError" && "faults" in error;
  if (!isFault || !isMainThread || process.listenerCount("uncaughtException") > 0) return;
  console.error(error.message);
  process.exit(1);
});
