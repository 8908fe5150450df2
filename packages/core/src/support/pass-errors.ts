import type { Readable } from "node:stream";
import { ignore } from "./eventually.js";

/** `pipe` passes no error on, so whoever reads `to` would wait for ever once `from` has failed. */
export function passErrors(from: Readable, to: Readable): void {
  to.on("error", ignore);
  from.on("error", (error) => to.destroy(error));
  if (from.errored) to.destroy(from.errored);
}
