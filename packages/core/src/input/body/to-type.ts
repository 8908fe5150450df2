import { isListType, isSchema, type SingleType, type ValueType } from "../../decorators/value-types.js";
import { refusal } from "../../response/refusal.js";
import { WebApplicationException } from "../../response/web-application-exception.js";
import type { Class } from "../../support/classes.js";
import { mapAll } from "../../support/eventually.js";
import { ConversionError, type Converter } from "../converters.js";
import { instanceOf } from "../reading/instances.js";
import { Reading } from "../reading/reading.js";

type ToType = (data: unknown, reading: Reading) => unknown;

/** Makes parsed data into the parameter's type. Only its outermost kind is checked; the rest is a schema's job. */
export function toType(type: ValueType, converter: Converter | undefined): ToType {
  if (isListType(type) || type === Array) {
    const toItem = toType(isListType(type) ? type[0] : Object, converter);
    return (data, reading) =>
      Array.isArray(data) ? mapAll(data, (item) => toItem(item, reading)) : refuse("it must be a list");
  }
  if (type === Object || isSchema(type)) return (data) => data;
  return (data, reading) => {
    if (converter && Number.isInteger(data) && !Number.isSafeInteger(data)) {
      return refuse("an integer this large must be written out in digits, or sent as a string");
    }
    if (converter && typeof data !== "object") return convert(converter, String(data));
    if (isPlainValue(type)) return refuse("it must be a single value");
    // Text has been read by the class's own properties, and JSON has not.
    if (typeof type === "function" && data instanceof type) return data;
    return typeof data === "object" && data && !Array.isArray(data)
      ? instanceOf(type as Class, data, reading)
      : refuse("it must be an object");
  };
}

function isPlainValue(type: SingleType): boolean {
  return [String, Number, Boolean, BigInt, Date].some((plain) => plain === type);
}

function refuse(reason: string, cause?: unknown): never {
  throw refusal("malformed-body", `The body does not fit: ${reason}.`, { cause });
}

function convert(converter: Converter, text: string): unknown {
  try {
    return converter(text);
  } catch (cause) {
    if (cause instanceof WebApplicationException) throw cause;
    return refuse(cause instanceof ConversionError ? cause.message : "it is not a valid value", cause);
  }
}
