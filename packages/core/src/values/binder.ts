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

const NO_VALUES: unknown[] = [];

export type BindAll<Extra> = (exchange: Exchange, extra: Extra) => Eventually<unknown[] | Invalid>;

/** Binds values one after another, so that a failure leaves no work running. */
export function bindAll<Extra>(binders: readonly Binder<Extra>[]): BindAll<Extra> {
  if (binders.length === 0) return () => NO_VALUES;
  if (binders.some(({ mayWait }) => mayWait)) return (exchange, extra) => bindRest(binders, [], exchange, extra);
  const binds = binders.map(({ bind }) => bind);
  return (exchange, extra) => {
    const values = new Array(binds.length);
    for (let index = 0; index < binds.length; index++)
      values[index] = (binds[index] as Binder<Extra>["bind"])(exchange, extra);
    return values;
  };
}

/** Goes on after the values that are bound already. */
function bindRest<Extra>(
  binders: readonly Binder<Extra>[],
  values: unknown[],
  exchange: Exchange,
  extra: Extra,
): Eventually<unknown[] | Invalid> {
  while (values.length < binders.length) {
    const { bind, mayWait } = binders[values.length] as Binder<Extra>;
    const value = bind(exchange, extra);
    if (mayWait && value instanceof Promise)
      return value.then((ready) => bindRest(binders, [...values, ready], exchange, extra));
    values.push(value);
  }
  const isRefused = (value: unknown, index: number): boolean =>
    binders[index]?.mayWait === true && value instanceof Invalid;
  return values.some(isRefused) ? Invalid.among(values.filter(isRefused)) : values;
}
