// A program that runs one command, and ends it with all that it has started once the line to its own parent closes.
// The system closes that line even when the parent is killed, which no handler in the parent could see.
import { spawn } from "node:child_process";
import { endGroup, HAS_GROUPS } from "./process-group.js";

/** What the keeper tells its parent. */
export type Report = { readonly pid: number } | { readonly ending: string } | { readonly wasForced: true };

const report = (message: Report): Promise<unknown> => new Promise((resolve) => process.send?.(message, resolve));

const child = spawn(process.execPath, JSON.parse(process.argv[2] as string), {
  stdio: ["ignore", "inherit", "inherit"],
  detached: HAS_GROUPS,
});
let isEnding = false;

async function end(ending?: string): Promise<void> {
  if (isEnding) return;
  isEnding = true;
  if (ending) await report({ ending });
  if (child.pid !== undefined && (await endGroup(child.pid))) await report({ wasForced: true });
  process.exit();
}

child.on("exit", (code, signal) => void end(signal ? `was ended by ${signal}` : `exited with ${code}`));
child.on("error", (error) => void end(`could not be started: ${error.message}`));
for (const event of ["message", "disconnect", "SIGINT", "SIGTERM", "SIGHUP"]) process.on(event, () => void end());
if (child.pid !== undefined) void report({ pid: child.pid });
// The parent may have gone while this module was loading.
if (!process.connected) void end();
