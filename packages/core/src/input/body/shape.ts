import { isListType, isSchema, type SingleType, type ValueType } from "../../decorators/value-types.js";
import { refusal } from "../../response/refusal.js";
import { WebApplicationException } from "../../response/web-application-exception.js";
import { defineValue } from "../../support/collections.js";
import { mapAll } from "../../support/eventually.js";
import { ConversionError, type Converter } from "../converters.js";

type Shape = (data: unknown) => unknown;

/** Makes parsed data into the parameter's type. Only its outermost kind is checked; the rest is a schema's job. */
export function shapeFor(type: ValueType, converterOf: (type: SingleType) => Converter | undefined): Shape {
  if (isListType(type) || type === Array) {
    const shapeItem = shapeFor(isListType(type) ? type[0] : Object, converterOf);
    return (data) => (Array.isArray(data) ? mapAll(data, shapeItem) : refuse("it must be a list"));
  }
  if (type === Object || isSchema(type)) return (data) => data;
  const converter = converterOf(type);
  const isPlainValue = [String, Number, Boolean, BigInt, Date].some((plain) => plain === type);
  return (data) => {
    if (converter && Number.isInteger(data) && !Number.isSafeInteger(data)) {
      return refuse("an integer is too large for a JSON number, and must be sent as a string");
    }
    if (converter && typeof data !== "object") return convert(converter, String(data));
    if (isPlainValue) return refuse("it must be a single value");
    return typeof data === "object" && data && !Array.isArray(data)
      ? instanceOf(type, data)
      : refuse("it must be an object");
  };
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

function instanceOf(type: SingleType, data: object): object {
  const Type = type as new () => object;
  const instance: object = Type.length === 0 ? new Type() : Object.create(Type.prototype);
  // Data must not stand in for the class's methods or getters.
  for (const [key, value] of Object.entries(data)) if (!(key in Type.prototype)) defineValue(instance, key, value);
  return instance;
}
