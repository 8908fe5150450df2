// Measures memory, leaks and long input against the built packages, and exits with 1 if a bound is broken.
// Usage: node test/soak/soak.mjs [parts to run] [number of mixed requests]
import { availableParallelism, cpus } from "node:os";
import { withServer } from "./harness.mjs";
import { longInput } from "./long-input.mjs";
import { mixed } from "./mixed.mjs";
import { storage } from "./storage.mjs";
import { streams } from "./streams.mjs";

const DEADLINE_MINUTES = 20;

const PARTS = {
  streams: () => withServer(streams),
  "long-input": () => withServer(longInput),
  mixed: () => withServer((server) => mixed(server, requests)),
  "storage-sqlite": () => storage("sqlite"),
  "storage-postgres": () => storage("postgres"),
};

const words = process.argv.slice(2);
const named = words.filter((word) => Object.hasOwn(PARTS, word));
const [count = 1_000_000, ...others] = words.filter((word) => !named.includes(word));
const requests = Number(count);
if (!Number.isInteger(requests) || requests < 1000 || others.length > 0) {
  console.error(`Give any of ${Object.keys(PARTS).join(", ")}, and a whole number of mixed requests from 1000.`);
  process.exit(2);
}

setTimeout(() => {
  console.error(`FAIL the run did not end within ${DEADLINE_MINUTES} minutes`);
  process.exit(1);
}, DEADLINE_MINUTES * 60_000).unref();

console.log(`Node ${process.version}, ${process.platform}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const name of named.length > 0 ? named : Object.keys(PARTS)) await PARTS[name]();
console.log(`${process.exitCode ? "Failed" : "Passed"} in ${Math.round(process.uptime())} s`);
