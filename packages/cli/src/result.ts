export const EXIT = { ok: 0, finding: 1, usage: 2, broken: 3 } as const;

/** All that one run of the command gives. */
export interface Result {
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** The command cannot go on, and its message says why. */
export class Failure extends Error {
  constructor(
    readonly exitCode: number,
    message: string,
    readonly faults?: readonly object[],
  ) {
    super(message);
  }
}

export function usageFailure(message: string): Failure {
  return new Failure(EXIT.usage, `${message}\nSee guernsey --help.`);
}

export function asJson(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

/** Warnings go to stderr, and fail the run only under --strict. */
export function withWarnings(stdout: string, warnings: readonly string[], isStrict: boolean): Result {
  const stderr = warnings.map((warning) => `warning: ${warning}\n`).join("");
  return { exitCode: isStrict && warnings.length > 0 ? EXIT.finding : EXIT.ok, stdout, stderr };
}
