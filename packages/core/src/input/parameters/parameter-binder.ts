import type { ParamConverterProvider } from "../../api/providers.js";
import { PathSegment } from "../../api/uri-info.js";
import { isListType, isSchema } from "../../decorators/value-types.js";
import { Faults } from "../../errors/faults.js";
import type { ParameterValue } from "../../model/types.js";
import { andThen } from "../../support/eventually.js";
import { type Binder, type Input, NOTHING } from "../binder.js";
import { formForParameters } from "../body/intercepted-form.js";
import { isConvertedByUs } from "../converters.js";
import { byConversion } from "./by-conversion.js";
import { bySchema } from "./by-schema.js";
import { firstTextReader, formReader, sentReader } from "./parameter-texts.js";
import { pathSegmentBinder } from "./path-segments.js";

/** Reads what a request has under a parameter's name, and makes it a value of the parameter's type. */
export function parameterBinder(
  parameter: ParameterValue,
  converters: readonly ParamConverterProvider[],
  faults: Faults,
): Binder {
  const type = isListType(parameter.type) ? parameter.type[0] : parameter.type;
  if (type === PathSegment && parameter.place === "path") return pathSegmentBinder(parameter, faults);
  const interpret = isSchema(type)
    ? bySchema(parameter, type, faults)
    : byConversion(parameter, type, converters, faults);
  if (!interpret) return NOTHING;
  if (parameter.place === "form") {
    const pick = formReader(parameter);
    const bind = ({ body, request }: Input): unknown =>
      andThen(formForParameters(body), (form) => interpret(pick(form), request.settings));
    return { bind, mayWait: true };
  }
  const isBuiltIn = !isSchema(type) && isConvertedByUs(type, converters);
  if (isBuiltIn && parameter.type === String && !parameter.isRequired && parameter.defaultValue !== null)
    return { bind: firstTextReader(parameter), mayWait: false };
  const read = sentReader(parameter);
  return { bind: (input) => interpret(read(input), input.request.settings), mayWait: !isBuiltIn };
}
