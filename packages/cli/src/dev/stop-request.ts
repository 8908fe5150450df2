import { readFileSync } from "node:fs";

/** Settles when the command should end. */
export function stopRequest(): Promise<void> {
  return new Promise((resolve) => {
    // The listeners stay, so that a second Ctrl-C does not cut the clean-up short.
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => resolve());
    // Nobody is reading any more.
    process.stderr.on("error", () => resolve());
    // A package manager runs the command through a shell, which passes no signal on.
    if (process.env.npm_lifecycle_event === undefined) return;
    const first = launchers();
    setInterval(() => launchers() === first || resolve(), 250).unref();
  });
}

/** The parent, and the parent's parent if that is such a shell. An orphan gets a new parent. */
function launchers(): string {
  try {
    const status = readFileSync(`/proc/${process.ppid}/stat`, "utf8");
    return `${process.ppid} ${/^\d+ \((?:sh|dash)\) \S (\d+)/.exec(status)?.[1]}`;
  } catch {
    return String(process.ppid);
  }
}
