import { spawn } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { fileURLToPath } from "node:url";
import { onCore } from "./contenders.js";

/** Milliseconds from spawning a server with one route to its first answer, so with the loading of its modules. */
export async function coldStart(name: "fastify" | "guernsey"): Promise<number> {
  const entry = fileURLToPath(new URL(`servers/smallest-${name}.js`, import.meta.url));
  // Such settings as NODE_EXTRA_CA_CERTS add to each start, and would bring the ratio nearer to 1.
  const env = { PATH: process.env.PATH, NODE_ENV: "production" };
  const began = performance.now();
  const child = spawn(...onCore(0, process.execPath, entry), {
    stdio: ["ignore", "pipe", "inherit"],
    env,
  });
  const exit = once(child, "exit");
  try {
    const [address] = await Promise.race([once(child.stdout, "data"), exit]);
    const [response] = await once(get(`${String(address).trim()}/hello`, { agent: false }), "response");
    if (response.resume().statusCode !== 200) throw new Error(`${name} answered ${response.statusCode}`);
    return performance.now() - began;
  } finally {
    child.kill();
    await exit;
  }
}
