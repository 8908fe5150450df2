import { within } from "../exchange/current.js";
import { Exchange } from "../exchange/exchange.js";
import type { MemberKey } from "../support/classes.js";
import { type Eventually, fromUserCode } from "../support/eventually.js";
import { type Binder, bindAll } from "../values/binder.js";
import { Invalid, orRefuse } from "../values/validation.js";

/** Calls a member of the request's current resource with its parameters bound. */
export type Invoke = (exchange: Exchange) => Eventually<unknown>;

type Methods = Record<MemberKey, (...parameters: unknown[]) => unknown>;

export function invoker(key: MemberKey, binders: readonly Binder[]): Invoke {
  const bind = bindAll(binders);
  const call = (exchange: Exchange, values: unknown[] | Invalid): Eventually<unknown> => {
    const resource = exchange.resource as Methods;
    const method = resource[key] as Methods[string];
    const parameters = orRefuse(values);
    if (!exchange.settings.tracksRequests) return fromUserCode(method.apply(resource, parameters));
    // Tracking may have been switched on within this very request, by a class that it was the first to meet.
    return fromUserCode(within(exchange, () => method.apply(resource, parameters)));
  };
  return (exchange) => {
    exchange.askingHop = exchange.hop;
    const values = bind(exchange, undefined);
    return values instanceof Promise ? values.then((bound) => call(exchange, bound)) : call(exchange, values);
  };
}
