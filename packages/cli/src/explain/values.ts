import { inspect } from "node:util";
import {
  checked,
  type Exchange,
  flattenBeans,
  type InjectedValue,
  isListType,
  layoutOf,
  type ParameterValue,
  parameterBinder,
  shapeOfParameter,
  textsReader,
} from "guernsey/internal/core";
import type { Step } from "./steps.js";

/** Any other type is converted by the application's code, which must not run here. */
const BUILT_IN_TYPES: readonly unknown[] = [Number, BigInt, Boolean, Date];

/** Tells what each parameter or field would be given. Throws the refusal of a value that does not convert. */
export function* valueSteps(
  values: readonly InjectedValue[],
  exchange: Exchange,
  hasOwnConverters: boolean,
): Generator<Step> {
  for (const value of flattenBeans(values)) {
    if (value.kind !== "parameter" || value.place === "form") continue;
    const { place, name, where, type } = value;
    const sent = textsReader(value)(exchange);
    yield { kind: "value", text: `${place} ${name} ${describe(value, sent)}`, place, name, where, values: sent };
    if (!hasOwnConverters && BUILT_IN_TYPES.includes(isListType(type) ? type[0] : type))
      checked((faults) => parameterBinder(value, [], faults)).bind(exchange);
  }
}

function describe(parameter: ParameterValue, sent: string[]): string {
  const { defaultValue } = parameter;
  const isSingle = layoutOf(shapeOfParameter(parameter)) === "single";
  if (sent.length > 0) return `= ${JSON.stringify(isSingle ? sent[0] : sent)}`;
  if (defaultValue === undefined) return "is absent";
  return `= ${typeof defaultValue === "string" ? JSON.stringify(defaultValue) : inspect(defaultValue)} by default`;
}
