import { spawnSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";

export const HAS_GROUPS = process.platform !== "win32";
export const GRACE_SECONDS = 2;

/** Ends a process and those that it has started. Gives true if SIGTERM was not enough. */
export async function endGroup(leader: number): Promise<boolean> {
  if (!HAS_GROUPS) {
    spawnSync("taskkill", ["/pid", String(leader), "/t", "/f"]);
    return false;
  }
  if (await endsBy("SIGTERM", leader, GRACE_SECONDS * 1000)) return false;
  const wasRunning = send(0, leader);
  // The wait has a limit because a dead process stays in its group until it is reaped, which some containers never do.
  await endsBy("SIGKILL", leader, 500);
  return wasRunning;
}

async function endsBy(signal: NodeJS.Signals, leader: number, milliseconds: number): Promise<boolean> {
  const deadline = performance.now() + milliseconds;
  for (let isThere = send(signal, -leader); isThere; isThere = send(0, -leader)) {
    if (performance.now() > deadline) return false;
    await sleep(10);
  }
  return true;
}

function send(signal: NodeJS.Signals | 0, target: number): boolean {
  try {
    return process.kill(target, signal);
  } catch {
    return false;
  }
}
