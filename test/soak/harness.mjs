import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { Agent, request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

export const GIB = 2 ** 30;

const serverFile = fileURLToPath(new URL("dist/server.mjs", import.meta.url));

/** Only the decorators are compiled here: "guernsey" is left for Node to find, in the built packages. */
export function compileServer() {
  return build({
    entryPoints: [fileURLToPath(new URL("server.ts", import.meta.url))],
    outfile: serverFile,
    bundle: true,
    packages: "external",
    format: "esm",
    platform: "node",
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
  });
}

/** Runs `measurement` against a new server process on loopback. */
export async function withServer(measurement) {
  const folder = mkdtempSync(join(tmpdir(), "guernsey-soak-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const file = join(folder, "file");
  writeFileSync(file, "");
  truncateSync(file, GIB);
  const child = fork(serverFile, {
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

/** Prints a figure, and makes the run fail if it is above its bound or is no number. */
export function atMost(bound, value, what) {
  const holds = value <= bound;
  if (!holds) process.exitCode = 1;
  console.log(`${holds ? "ok  " : "FAIL"} ${what}: ${Number(value.toFixed(2))} (at most ${bound})`);
}
