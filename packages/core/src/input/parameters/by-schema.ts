import { isListType, type StandardSchema } from "../../decorators/value-types.js";
import { Faults } from "../../errors/faults.js";
import type { ParameterValue } from "../../model/types.js";
import { ignore } from "../../support/eventually.js";
import { Invalid, validate, validateEach } from "../validation.js";
import { isFilledIn, reportBadDefault, type Sent } from "./parameter-texts.js";

/** Gives a parameter its schema's output, or `Invalid`. */
export function bySchema(parameter: ParameterValue, schema: StandardSchema, faults: Faults): (sent: Sent[]) => unknown {
  const { place, name, defaultValue } = parameter;
  if (defaultValue !== undefined) {
    const result = validate(schema, defaultValue, place, []);
    if (result instanceof Promise) result.catch(ignore);
    if (result instanceof Invalid) reportBadDefault(parameter, result.issues[0]?.message ?? "it is not valid", faults);
  }
  return (sent) => {
    const present = withDefault(sent.filter(isFilledIn), defaultValue);
    return isListType(parameter.type)
      ? validateEach(schema, present, place, [name])
      : validate(schema, present[0], place, [name]);
  };
}

function withDefault(present: Sent[], defaultValue: string | undefined): Sent[] {
  return present.length > 0 || defaultValue === undefined ? present : [defaultValue];
}
