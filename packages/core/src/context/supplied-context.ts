import type { ContextSupplier } from "../api/providers.js";
import { Exchange } from "../exchange/exchange.js";
import { fromUserCode } from "../support/eventually.js";
import { requestContextOf } from "./request-context.js";

/** An application's own `@Context` type: computed once a request, and no promise any more once it is there. */
export function suppliedContext(supplier: ContextSupplier): (exchange: Exchange) => unknown {
  const compute = (exchange: Exchange): { value: unknown } => {
    const holder = { value: fromUserCode(supplier.getContext(requestContextOf(exchange))) };
    if (holder.value instanceof Promise) {
      // Whoever asked for the value hears of a failure; this branch only keeps the result.
      holder.value.then(
        (value) => Object.assign(holder, { value }),
        () => undefined,
      );
    }
    return holder;
  };
  return (exchange) => exchange.once(compute).value;
}
