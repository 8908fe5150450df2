import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serverAccount } from "./postgres.js";
import { findProgram, freePort } from "./programs.js";

const program = findProgram("pgbouncer");

/** Without PgBouncer, the tests that need it are skipped. */
export const hasPgBouncer = program !== undefined;

/** Starts PgBouncer on loopback, in front of one database. `settings` are lines such as `pool_mode = transaction`. */
export async function startPgBouncer(databaseUrl: string, ...settings: string[]) {
  const url = new URL(databaseUrl);
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), "guernsey-pgbouncer-"));
  chmodSync(folder, 0o755);
  const lines = [
    "[databases]",
    `* = host=127.0.0.1 port=${url.port} user=${url.username}`,
    "[pgbouncer]",
    "listen_addr = 127.0.0.1",
    `listen_port = ${port}`,
    "unix_socket_dir =",
    "auth_type = any",
    ...settings,
  ];
  writeFileSync(join(folder, "pgbouncer.ini"), `${lines.join("\n")}\n`, { mode: 0o644 });
  const server = spawn(program, ["pgbouncer.ini"], {
    ...serverAccount(),
    cwd: folder,
    stdio: ["ignore", "ignore", "pipe"],
  });
  const quit = () => server.kill("SIGKILL");
  process.once("exit", quit);
  const exited = once(server, "close").finally(() => process.off("exit", quit));
  let log = "";
  await new Promise<void>((resolve, reject) => {
    server.stderr.on("data", (text) => {
      log = (log + text).slice(-10_000);
      if (log.includes("process up")) resolve();
    });
    exited.then(() => reject(new Error(`PgBouncer did not start:\n${log}`)), reject);
  });
  url.port = String(port);
  return {
    url: url.href,
    async stop() {
      quit();
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
