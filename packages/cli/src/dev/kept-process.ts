import { type ChildProcess, spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Report } from "./keeper.js";
import { endGroup, HAS_GROUPS } from "./process-group.js";

const KEEPER = fileURLToPath(new URL("keeper.js", import.meta.url));

export interface Ending {
  /** Such as "exited with 1". Undefined if the process was stopped. */
  readonly how: string | undefined;
  readonly wasForced: boolean;
}

/** A Node process that cannot outlive this one. */
export class KeptProcess {
  readonly keeper: ChildProcess;
  /** Settles when the process and those that it has started are gone. */
  readonly ended: Promise<Ending>;
  #isStopping = false;

  constructor(args: readonly string[], cwd: string, stdout: "pipe" | "inherit") {
    // Detached, so that a signal to our whole group leaves the keeper to clean up.
    this.keeper = spawn(process.execPath, [KEEPER, JSON.stringify(args)], {
      cwd,
      stdio: ["ignore", stdout, "pipe", "ipc"],
      detached: HAS_GROUPS,
    });
    this.ended = this.#follow();
  }

  stop(): Promise<Ending> {
    this.#isStopping = true;
    if (this.keeper.connected) this.keeper.send("stop", () => {});
    return this.ended;
  }

  async #follow(): Promise<Ending> {
    const { keeper } = this;
    const told: { pid?: number; ending?: string; wasForced?: boolean } = {};
    keeper.on("message", (report: Report) => Object.assign(told, report));
    const closed = new Promise((resolve) => keeper.on("close", resolve));
    const failure = await new Promise<string | undefined>((resolve) => {
      keeper.on("exit", (code, signal) => resolve(code === 0 ? undefined : `lost its keeper (${signal ?? code})`));
      keeper.on("error", (error) => resolve(`could not be started: ${error.message}`));
    });
    if (failure && told.pid !== undefined) await endGroup(told.pid);
    // The last output may be on its way, but a daemon that has left the group could hold the pipes for ever.
    await Promise.race([closed, new Promise((resolve) => setTimeout(resolve, 500))]);
    const how = this.#isStopping ? undefined : (told.ending ?? failure ?? "was stopped from outside");
    return { how, wasForced: told.wasForced === true };
  }
}
