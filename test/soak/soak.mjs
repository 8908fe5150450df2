// Measures memory, leaks and long input against the built packages, and exits with 1 if a bound is broken.
// Usage: node test/soak/soak.mjs [number of mixed requests]
import { availableParallelism, cpus } from "node:os";
import { compileServer, withServer } from "./harness.mjs";
import { longInput } from "./long-input.mjs";
import { mixed } from "./mixed.mjs";
import { streams } from "./streams.mjs";

const DEADLINE_MINUTES = 20;

const requests = Number(process.argv[2] ?? 1_000_000);
if (!Number.isInteger(requests) || requests < 1000) {
  console.error("The number of mixed requests must be a whole number from 1000.");
  process.exit(2);
}

setTimeout(() => {
  console.error(`FAIL the run did not end within ${DEADLINE_MINUTES} minutes`);
  process.exit(1);
}, DEADLINE_MINUTES * 60_000).unref();

console.log(`Node ${process.version}, ${process.platform}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
await compileServer();
await withServer(streams);
await withServer(longInput);
await withServer((server) => mixed(server, requests));
console.log(`${process.exitCode ? "Failed" : "Passed"} in ${Math.round(process.uptime())} s`);
