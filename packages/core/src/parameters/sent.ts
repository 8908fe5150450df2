import type { File } from "node:buffer";
import { Faults } from "../errors/faults.js";
import type { ParameterValue } from "../model/types.js";

/** One value as the client sent it. Only a multipart form holds files. */
export type Sent = string | File;

export function isFilledIn(sent: Sent): boolean {
  return sent !== "";
}

export function reportBadDefault({ where, defaultValue }: ParameterValue, reason: string, faults: Faults): void {
  const problem = `@DefaultValue(${JSON.stringify(defaultValue)}) is refused: ${reason}`;
  faults.add("bad-default", where, problem, "Give text that a client could send");
}
