import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { delimiter, join } from "node:path";

/** The path of an installed program. Without it the caller skips its tests; in CI that is a failure. */
export function findProgram(name: string, extraFolders: string[] = []): string | undefined {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin", ...extraFolders];
  const path = folders.map((folder) => join(folder, name)).find((candidate) => existsSync(candidate));
  if (path) return path;
  if (process.env.CI) throw new Error(`${name} is not installed, and CI may not skip the tests that need it`);
  console.warn(`Skipping the tests that need ${name}: it is not installed.`);
  return undefined;
}

// Below the ports that the system hands out, one of which any server or connection might get in the meantime, and in
// a range for each worker.
const PORTS_EACH = 200;
const firstPort = 11_000 + (Number(process.env.VITEST_POOL_ID ?? 0) % 100) * PORTS_EACH;
let portsGiven = Math.floor(Math.random() * PORTS_EACH);

/** A loopback port for a program that cannot pick its own. */
export async function freePort(): Promise<number> {
  for (let tries = 0; tries < PORTS_EACH; tries++) {
    const port = firstPort + (portsGiven++ % PORTS_EACH);
    const server = createServer();
    const isFree = await new Promise((resolve) => {
      server.on("error", () => resolve(false)).listen(port, "127.0.0.1", () => server.close(() => resolve(true)));
    });
    if (isFree) return port;
  }
  throw new Error(`No port from ${firstPort} to ${firstPort + PORTS_EACH - 1} is free`);
}
