// Runs the program.cjs beside it. The first process that lives long enough leaves its compiled code for the others.
const { existsSync, readFileSync, renameSync, writeFileSync } = require("node:fs");
const { Script } = require("node:vm");

const filename = `${__dirname}/program.cjs`;
const cache = `${filename}.cache`;
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(`(require, __dirname) => {${readFileSync(filename, "utf8")}\n}`, { filename, cachedData });

setTimeout(() => {
  if (existsSync(cache)) return;
  writeFileSync(cache + process.pid, script.createCachedData());
  renameSync(cache + process.pid, cache);
}, 4000).unref();

// As from Node 21 on. Without it, pg loads all of fetch to learn where it runs.
globalThis.navigator ??= { userAgent: "Node.js" };
script.runInThisContext()(require, __dirname);
