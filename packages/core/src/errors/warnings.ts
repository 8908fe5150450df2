import type { FaultCode } from "./codes.js";
import { describeFault, Faults, faultError } from "./faults.js";

/** Tells of each of one application's hazards once. Under the option `strict`, each is a fault instead. */
export class Warnings {
  readonly #told = new Set<string>();

  constructor(readonly isStrict: boolean) {}

  /** For the warnings of start-up, or of a class's first use. */
  settle(faults: Faults): void {
    for (const { code, where, problem, remedy } of faults.warnings) {
      if (this.isStrict) faults.add(code, where, problem, remedy);
      else if (faults.all.length === 0) this.raise(code, where, problem, remedy);
    }
  }

  /** For what only a request shows. Under `strict` it throws, which is a logged 500. */
  raise(code: FaultCode, where: string, problem: string, remedy: string): void {
    if (this.isStrict) throw faultError(code, where, problem, remedy);
    this.tell(code, where, problem, remedy);
  }

  /** Where `strict` has a safe behaviour instead. */
  tell(code: FaultCode, where: string, problem: string, remedy: string): void {
    const key = `${where}: ${problem}`;
    if (this.#told.has(key)) return;
    this.#told.add(key);
    process.emitWarning(describeFault({ code, where, problem, remedy }), { type: "GuernseyWarning", code });
  }
}
