import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { findProgram, freePort } from "./programs.js";

/** Undefined where nginx is not installed: `describe.skipIf(!nginxPath)`. */
export const nginxPath = findProgram("nginx");

export interface Nginx {
  /** Such as `http://127.0.0.1:40123`. */
  readonly url: string;
  /** A temporary folder that relative paths in the configuration start from. `stop` removes it. */
  readonly folder: string;
  stop(): Promise<void>;
}

/**
 * Runs nginx with the text of a configuration's `http` block, in which `{{listen}}` stands for a free loopback
 * address and `{{folder}}` for the temporary folder. If it does not start, the error has its log.
 *
 * @example
 * await startNginx(`
 *   proxy_cache_path {{folder}}/cache keys_zone=pages:1m;
 *   server { listen {{listen}}; location / { proxy_pass ${upstream}; proxy_cache pages; } }`);
 */
export async function startNginx(httpBlock: string): Promise<Nginx> {
  if (!nginxPath) throw new Error("nginx is not installed");
  if (!httpBlock.includes("{{listen}}")) throw new Error("The configuration needs `listen {{listen}};`");
  const folder = mkdtempSync(join(tmpdir(), "guernsey-nginx-"));
  const address = `127.0.0.1:${await freePort()}`;
  const temporaryPaths = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((use) => `${use}_temp_path ${use};`);
  writeFileSync(
    join(folder, "nginx.conf"),
    // Started by root, the workers would become a user that cannot read the folder.
    `${process.getuid?.() === 0 ? "user root;" : ""}
    daemon off;
    pid nginx.pid;
    error_log error.log;
    events {}
    http {
      ${temporaryPaths.join("\n")}
      ${/^\s*access_log /m.test(httpBlock) ? "" : "access_log access.log;"}
      ${httpBlock.replaceAll("{{listen}}", address).replaceAll("{{folder}}", folder)}
    }`,
  );

  const child = spawn(nginxPath, ["-p", folder, "-c", "nginx.conf", "-e", "error.log"], { stdio: "ignore" });
  const terminate = () => child.kill("SIGTERM");
  process.once("exit", terminate);
  const exited = once(child, "exit");
  const stop = async () => {
    process.off("exit", terminate);
    terminate();
    await exited;
    rmSync(folder, { recursive: true, force: true });
  };

  // nginx writes its process id once it listens.
  while (!existsSync(join(folder, "nginx.pid"))) {
    if (child.exitCode !== null || child.signalCode !== null) {
      const log = readFileSync(join(folder, "error.log"), "utf8");
      await stop();
      throw new Error(`nginx did not start:\n${log}`);
    }
    await sleep(10);
  }
  return { url: `http://${address}`, folder, stop };
}
