import { AsyncLocalStorage } from "node:async_hooks";
import { faultError } from "../errors/faults.js";
import { Exchange } from "./exchange.js";

// Costs nothing until it is first run, which only an application with shared @Context objects does.
const storage = new AsyncLocalStorage<Exchange>();

/** Runs `work` so that shared objects see this request, across awaits too. */
export function within<T>(exchange: Exchange, work: () => T): T {
  return exchange.settings.tracksRequests ? storage.run(exchange, work) : work();
}

export function currentExchange(contextName: string): Exchange {
  return stillOpen(storage.getStore(), contextName);
}

export function stillOpen(exchange: Exchange | undefined, contextName: string): Exchange {
  if (exchange && !exchange.isOver) return exchange;
  throw faultError(
    "outside-request",
    contextName,
    "it was used outside its request",
    "Use it before the response ends",
  );
}
