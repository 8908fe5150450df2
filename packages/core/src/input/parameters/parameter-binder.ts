import type { ParamConverterProvider } from "../../api/providers.js";
import { PathSegment } from "../../api/uri-info.js";
import { isListType, isSchema } from "../../decorators/value-types.js";
import { Faults } from "../../errors/faults.js";
import type { ParameterValue } from "../../model/types.js";
import { andThen } from "../../support/eventually.js";
import { type Binder, type Input, NOTHING } from "../binder.js";
import type { Form } from "../body/form.js";
import { isConvertedByUs } from "../converters.js";
import { byConversion } from "./by-conversion.js";
import { bySchema } from "./by-schema.js";
import { firstTextReader, type Sent, textsReader, valuesIn } from "./parameter-texts.js";
import { pathSegmentBinder } from "./path-segments.js";

/** Reads what a request has under a parameter's name, and makes it a value of the parameter's type. */
export function parameterBinder(
  parameter: ParameterValue,
  converters: readonly ParamConverterProvider[],
  faults: Faults,
): Binder {
  const type = isListType(parameter.type) ? parameter.type[0] : parameter.type;
  if (type === PathSegment && parameter.place === "path") return pathSegmentBinder(parameter);
  const interpret = isSchema(type)
    ? bySchema(parameter, type, faults)
    : byConversion(parameter, type, converters, faults);
  if (!interpret) return NOTHING;
  if (parameter.place === "form") {
    const bind = ({ body, request }: Input): unknown =>
      andThen(body.form(), (form) => interpret(sentIn(form, parameter), request.settings.warnings));
    return { bind, mayWait: true };
  }
  const read = textsReader(parameter);
  const isBuiltIn = !isSchema(type) && isConvertedByUs(type, converters);
  if (isBuiltIn && parameter.type === String) return { bind: firstTextReader(parameter, read), mayWait: false };
  return { bind: (input) => interpret(read(input), input.request.settings.warnings), mayWait: !isBuiltIn };
}

function sentIn(form: Form, { name, encoded }: ParameterValue): Sent[] {
  if (encoded && form.encoded) return valuesIn(form.encoded, name);
  return form.entries.filter((entry) => entry[0] === name).map((entry) => entry[1]);
}
