import { Blob, File } from "node:buffer";
import { HttpSyntaxError } from "guernsey/internal/http";
import type { ParamConverterProvider } from "../api/providers.js";
import { isListType, isSchema, type SingleType, type StandardSchema } from "../api/value-types.js";
import { type Form, formOf } from "../entity/read/form.js";
import { Faults, messageOf } from "../errors/faults.js";
import type { ParameterValue } from "../model/types.js";
import { refusal } from "../response/refusal.js";
import { WebApplicationException } from "../response/web-application-exception.js";
import { nameOf } from "../support/classes.js";
import { andThen, ignore } from "../support/eventually.js";
import { quote } from "../support/quote.js";
import { type Binder, NOTHING } from "./binder.js";
import { ConversionError, type Converter, converterFor } from "./converters.js";
import { textsReader, valuesIn } from "./parameter-texts.js";
import { Invalid, validate, validateEach } from "./validation.js";

/** Only a multipart form holds files. */
type Sent = string | File;

export function parameterBinder(
  parameter: ParameterValue,
  converters: readonly ParamConverterProvider[],
  faults: Faults,
): Binder<unknown> {
  const type = isListType(parameter.type) ? parameter.type[0] : parameter.type;
  const interpret = isSchema(type)
    ? bySchema(parameter, type, faults)
    : byConversion(parameter, type, converters, faults);
  if (!interpret) return NOTHING;
  if (parameter.place === "form") {
    const pick = (form: Form): unknown => interpret(sentIn(form, parameter));
    return { bind: (exchange) => andThen(formOf(exchange), pick), mayWait: true };
  }
  const read = textsReader(parameter);
  return { bind: (exchange) => interpret(read(exchange)), mayWait: isSchema(type) };
}

function sentIn(form: Form, { name, encoded }: ParameterValue): Sent[] {
  if (encoded && form.encoded) return valuesIn(form.encoded, name);
  return form.entries.filter((entry) => entry[0] === name).map((entry) => entry[1]);
}

function bySchema(parameter: ParameterValue, schema: StandardSchema, faults: Faults): (sent: Sent[]) => unknown {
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

function byConversion(
  parameter: ParameterValue,
  type: SingleType,
  converters: readonly ParamConverterProvider[],
  faults: Faults,
): ((sent: Sent[]) => unknown) | undefined {
  const { place, where, defaultValue } = parameter;
  const isFile = place === "form" && (type === File || type === Blob);
  const converter = isFile ? refuseText : type && converterFor(type, converters);
  if (!converter) {
    const remedy = "Give it a static fromString(text), register a converter provider, or name another type or a schema";
    faults.add("unknown-type", where, `nothing converts text to ${nameOf(type)}`, remedy);
    return undefined;
  }
  const convert = (sent: Sent): unknown => {
    if (typeof sent === "string") return convertOrRefuse(parameter, converter, sent);
    if (isFile) return sent;
    throw refusal("invalid-parameter", `The form parameter "${parameter.name}" must be text, not a file.`);
  };
  const fallback = defaultOf(parameter, converter, faults);
  // A blank form field is absent, except to a string, which can hold it.
  const counts = type === String ? (): boolean => true : isFilledIn;
  if (isListType(parameter.type)) {
    return (sent) =>
      sent.some(counts) ? sent.filter(counts).map(convert) : defaultValue === undefined ? [] : [fallback()];
  }
  return (sent) => {
    const first = sent.find(counts);
    return first === undefined ? fallback() : convert(first);
  };
}

function isFilledIn(sent: Sent): boolean {
  return sent !== "";
}

function withDefault(present: Sent[], defaultValue: string | undefined): Sent[] {
  return present.length > 0 || defaultValue === undefined ? present : [defaultValue];
}

function refuseText(): never {
  throw new ConversionError("it must be a file, sent as multipart/form-data");
}

function defaultOf(parameter: ParameterValue, converter: Converter, faults: Faults): () => unknown {
  const { defaultValue } = parameter;
  if (defaultValue === undefined) return ignore;
  try {
    const value = converter(defaultValue);
    // An object could be changed by one request and seen so by the next.
    return typeof value === "object" ? () => converter(defaultValue) : () => value;
  } catch (error) {
    reportBadDefault(parameter, messageOf(error), faults);
    return ignore;
  }
}

function reportBadDefault({ where, defaultValue }: ParameterValue, reason: string, faults: Faults): void {
  faults.add(
    "bad-default",
    where,
    `@DefaultValue(${JSON.stringify(defaultValue)}) is refused: ${reason}`,
    "Give text that a client could send",
  );
}

function convertOrRefuse({ place, name }: ParameterValue, converter: Converter, text: string): unknown {
  try {
    return converter(text);
  } catch (cause) {
    if (cause instanceof WebApplicationException) throw cause;
    const reason = cause instanceof ConversionError || cause instanceof HttpSyntaxError ? `: ${messageOf(cause)}` : "";
    const code = place === "path" || place === "matrix" ? "invalid-path-value" : "invalid-parameter";
    throw refusal(code, `The ${place} parameter "${name}" cannot be ${quote(text)}${reason}.`, {
      cause,
      problem: { parameter: name },
    });
  }
}
