import { Exchange } from "../exchange/exchange.js";
import type { Eventually } from "../support/eventually.js";
import { Invalid } from "./validation.js";

/** Gets one parameter's or field's value for a request. */
export interface Binder<Extra = undefined> {
  readonly bind: (exchange: Exchange, extra: Extra) => unknown;
  /** Whether it may give a promise to await, or `Invalid`. Any other value, a service above all, is not looked at. */
  readonly mayWait: boolean;
}

export const NOTHING: Binder<unknown> = { bind: () => undefined, mayWait: false };

export type BindAll<Extra> = (exchange: Exchange, extra: Extra) => Eventually<unknown[] | Invalid>;

/** Binds values one after another, so that a failure leaves no work running. */
export function bindAll<Extra>(binders: readonly Binder<Extra>[]): BindAll<Extra> {
  const from = (
    start: number,
    values: unknown[],
    invalid: Invalid[] | undefined,
    exchange: Exchange,
    extra: Extra,
  ): ReturnType<BindAll<Extra>> => {
    let refused = invalid;
    for (let index = start; index < binders.length; index++) {
      const { bind, mayWait } = binders[index] as Binder<Extra>;
      const value = bind(exchange, extra);
      if (mayWait && value instanceof Promise) return resume(index, value, values, refused, exchange, extra);
      if (mayWait && value instanceof Invalid) refused = [...(refused ?? []), value];
      values[index] = value;
    }
    return refused ? Invalid.among(refused) : values;
  };
  const resume = (
    index: number,
    pending: Promise<unknown>,
    values: unknown[],
    invalid: Invalid[] | undefined,
    exchange: Exchange,
    extra: Extra,
  ): ReturnType<BindAll<Extra>> =>
    pending.then((value) => {
      values[index] = value;
      return from(index + 1, values, value instanceof Invalid ? [...(invalid ?? []), value] : invalid, exchange, extra);
    });
  return (exchange, extra) => from(0, new Array(binders.length), undefined, exchange, extra);
}
