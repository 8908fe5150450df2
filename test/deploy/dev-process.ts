import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { env } from "../newcomer/project.js";
import { ROOT } from "../support/markdown.js";
import { freePort } from "../support/programs.js";

export const COMMAND = join(ROOT, "packages/cli/bin/guernsey.js");

export const eventually = (check) => vi.waitFor(check, { timeout: 90_000, interval: 50 });

const stops = [];
export const stopAll = () => Promise.all(stops.map((stop) => stop()));

/** `guernsey dev` as a real process. Its server is told to listen on `port`. */
export async function startDev(project, { args = [], launcher = [process.execPath, COMMAND, "dev"], port = 0 } = {}) {
  port ||= await freePort();
  const child = spawn(launcher[0], [...launcher.slice(1), ...args], {
    cwd: project.folder,
    // In this locale, the time on the compiler's status lines begins with a word.
    env: { ...env, PORT: String(port), NO_COLOR: "1", LC_ALL: "ko_KR.UTF-8", npm_config_update_notifier: "false" },
    detached: true,
  });
  const exited = once(child, "exit");
  stops.push(() => {
    child.kill();
    return exited;
  });
  let seen = 0;
  const dev = {
    child,
    port,
    exited,
    output: "",
    /** Waits for this text, after all that has been waited for. */
    prints: (text) =>
      eventually(() => {
        expect(dev.output.slice(seen)).toContain(text);
        seen = dev.output.indexOf(text, seen) + text.length;
      }),
    get: async (path = "/") =>
      (await fetch(`http://localhost:${port}${path}`, { headers: { connection: "close" } })).text(),
    serves: (text, path = "/") => eventually(async () => expect(await dev.get(path), dev.output).toContain(text)),
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (text) => {
      dev.output += text;
    });
  }
  return dev;
}

/** The living processes whose command line names the project's folder, as "pid command". */
export function processesOf({ folder }) {
  const lines = existsSync("/proc/self")
    ? readdirSync("/proc").map((pid) => `${pid} ${commandLineOf(pid)}`)
    : execFileSync("ps", ["-Aww", "-o", "pid=,args="], { encoding: "utf8" }).split("\n");
  return lines.filter((line) => line.includes(folder)).map((line) => line.trim());
}

function commandLineOf(pid) {
  try {
    return readFileSync(`/proc/${pid}/cmdline`, "utf8").replaceAll("\0", " ");
  } catch {
    return "";
  }
}
