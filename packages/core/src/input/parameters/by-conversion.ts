import { Blob, File } from "node:buffer";
import { HttpSyntaxError } from "guernsey/internal/http";
import type { ParamConverterProvider } from "../../api/providers.js";
import { isListType, type SingleType } from "../../decorators/value-types.js";
import { Faults, messageOf } from "../../errors/faults.js";
import { Warnings } from "../../errors/warnings.js";
import type { ParameterValue } from "../../model/types.js";
import { refusal } from "../../response/refusal.js";
import { WebApplicationException } from "../../response/web-application-exception.js";
import { nameOf } from "../../support/classes.js";
import { ignore, mapAll } from "../../support/eventually.js";
import { quote } from "../../support/quote.js";
import { ConversionError, type Converter, converterFor } from "../converters.js";
import { isFilledIn, reportBadDefault, type Sent } from "./parameter-texts.js";

/** Gives a parameter its converted value. Undefined, with a fault, if nothing converts to its type. */
export function byConversion(
  parameter: ParameterValue,
  type: SingleType,
  converters: readonly ParamConverterProvider[],
  faults: Faults,
): ((sent: Sent[], warnings: Warnings) => unknown) | undefined {
  const { place, where, defaultValue } = parameter;
  const isFile = place === "form" && (type === File || type === Blob);
  const converter = isFile ? refuseText : type && converterFor(type, converters);
  if (!converter) {
    const remedy = "Give it a static fromString(text), register a converter provider, or name another type or a schema";
    faults.add("unknown-type", where, `nothing converts text to ${nameOf(type)}`, remedy);
    return undefined;
  }
  const convert = (sent: Sent, warnings: Warnings): unknown => {
    if (typeof sent === "string") return convertOrRefuse(parameter, converter, sent, warnings);
    if (isFile) return sent;
    throw refusal("invalid-parameter", `The form parameter "${parameter.name}" must be text, not a file.`);
  };
  const fallback = defaultOf(parameter, converter, faults);
  // A blank form field is absent, except to a string, which can hold it.
  const counts = type === String ? (): boolean => true : isFilledIn;
  if (isListType(parameter.type)) {
    return (sent, warnings) => {
      const present = sent.filter(counts);
      if (present.length === 0 && defaultValue !== undefined) return mapAll([defaultValue], fallback);
      return mapAll(present, (one) => convert(one, warnings));
    };
  }
  return (sent, warnings) => {
    const first = sent.find(counts);
    return first === undefined ? fallback() : convert(first, warnings);
  };
}

function refuseText(): never {
  throw new ConversionError("it must be a file, sent as multipart/form-data");
}

function defaultOf(parameter: ParameterValue, converter: Converter, faults: Faults): () => unknown {
  const { defaultValue } = parameter;
  if (defaultValue === undefined) return ignore;
  try {
    const value = converter(defaultValue);
    if (value instanceof Promise) value.catch(ignore);
    // An object could be changed by one request and seen so by the next.
    return typeof value === "object" ? () => converter(defaultValue) : () => value;
  } catch (error) {
    reportBadDefault(parameter, messageOf(error), faults);
    return ignore;
  }
}

function convertOrRefuse(parameter: ParameterValue, converter: Converter, text: string, warnings: Warnings): unknown {
  const refuseLater = (cause: unknown): never => {
    // A converter that waits does more than parse, and may fail through no fault of the text.
    if (![WebApplicationException, HttpSyntaxError].some((type) => cause instanceof type)) {
      if (warnings.isStrict) throw cause;
      const problem = "its asynchronous converter failed, and the client was told that the value is wrong";
      warnings.raise(
        "foreign-error",
        parameter.where,
        problem,
        "Refuse a value with an HTTP exception, and set `strict` to make other errors a 500",
      );
    }
    return refuse(parameter, text, cause);
  };
  try {
    const value = converter(text);
    return value instanceof Promise ? value.catch(refuseLater) : value;
  } catch (cause) {
    return refuse(parameter, text, cause);
  }
}

function refuse({ place, name }: ParameterValue, text: string, cause: unknown): never {
  if (cause instanceof WebApplicationException) throw cause;
  const reason = cause instanceof ConversionError || cause instanceof HttpSyntaxError ? `: ${messageOf(cause)}` : "";
  const code = place === "path" || place === "matrix" ? "invalid-path-value" : "invalid-parameter";
  const detail = `The ${place} parameter "${name}" cannot be ${quote(text)}${reason}.`;
  throw refusal(code, detail, { cause, problem: { parameter: name } });
}
