import { fork } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { Agent, request } from "node:http";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

export const GIB = 2 ** 30;

/** Compiles one file for Node, and gives its path. "guernsey" is left for Node to find, in the built packages. */
async function compile(source) {
  const outfile = fileURLToPath(new URL(`dist/${basename(source, ".ts")}.mjs`, import.meta.url));
  const url = new URL(source, import.meta.url);
  await build({
    entryPoints: [fileURLToPath(url)],
    outfile,
    bundle: true,
    packages: "external",
    format: "esm",
    platform: "node",
    define: { "import.meta.url": JSON.stringify(url) },
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
  });
  return outfile;
}

export async function importTypeScript(source) {
  return import(pathToFileURL(await compile(source)));
}

/** Runs `measurement` against a new server process on loopback. */
export async function withServer(measurement) {
  const folder = mkdtempSync(join(tmpdir(), "guernsey-soak-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const file = join(folder, "file");
  writeFileSync(file, "");
  truncateSync(file, GIB);
  const child = fork(await compile("server.ts"), {
    execArgv: ["--expose-gc", "--disable-warning=ExperimentalWarning"],
    env: { ...process.env, SOAK_FILE: file },
  });
  child.on("exit", (code, signal) => {
    if (code === 0) return;
    console.error(`FAIL the server died (${signal ?? code})`);
    process.exit(1);
  });
  const [port] = await once(child, "message");
  const agent = new Agent({ keepAlive: true });
  const open = (method, path, headers) => request({ host: "127.0.0.1", port, agent, method, path, headers });
  await measurement({
    open,
    send: (method, path, headers, body) => answerTo(open(method, path, headers).end(body)),
    async measure() {
      agent.destroy();
      child.send("measure");
      return (await once(child, "message"))[0];
    },
  });
  agent.destroy();
  child.disconnect();
}

/** The status is "cut" if the connection ended first. */
export function answerTo(sent) {
  return new Promise((resolve) => {
    const cut = () => resolve({ status: "cut" });
    sent.on("error", cut).on("response", (response) => {
      let text = "";
      response.setEncoding("latin1").on("error", cut);
      response.on("data", (chunk) => (text += chunk)).on("end", () => resolve({ status: response.statusCode, text }));
    });
  });
}

/** Gives the digest of the answer. */
export async function download(request) {
  const [response] = await once(request.end(), "response");
  // A server without back-pressure would fill its memory while we do not read.
  await sleep(2000);
  const hash = createHash("sha256");
  for await (const chunk of response) hash.update(chunk);
  return hash.digest("hex");
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Prints a figure, and makes the run fail if it is above its bound or is no number. */
export function atMost(bound, value, what) {
  const holds = value <= bound;
  if (!holds) process.exitCode = 1;
  console.log(`${holds ? "ok  " : "FAIL"} ${what}: ${Number(value.toFixed(2))} (at most ${bound})`);
}
