import { Exchange } from "../exchange/exchange.js";
import type { Eventually } from "../support/eventually.js";

/** One thing to do for a request. It ends the run by answering or by throwing. */
export type Step = (exchange: Exchange) => Eventually<unknown>;

/** Runs steps in order until one answers. There is a promise only if a step makes one. */
export function runSteps(steps: readonly Step[], exchange: Exchange, start = 0): Eventually<void> {
  for (let index = start; index < steps.length && !exchange.outgoing; index++) {
    const pending = (steps[index] as Step)(exchange);
    if (pending instanceof Promise) {
      return index === steps.length - 1
        ? (pending as Promise<void>)
        : pending.then(() => runSteps(steps, exchange, index + 1));
    }
  }
}
