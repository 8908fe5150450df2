import type { Exchange } from "../context/exchange.js";
import type { Eventually } from "../support/eventually.js";

/** A tracer's view of requests. There is none unless the process traces. */
export interface Monitor {
  span<T>(kind: "locator" | "guard" | "turn" | "method", name: string, work: () => Eventually<T>): Eventually<T>;
  /** Matching has gone as far as it will. */
  matched(exchange: Exchange): void;
}
