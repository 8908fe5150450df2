import { WebApplicationException } from "../../response/web-application-exception.js";
import type { Class } from "../../support/classes.js";
import { defineValue } from "../../support/collections.js";
import { Reading } from "./reading.js";

/** A constructor that has parameters is not run, since nothing says what to give it. */
export function blankInstanceOf(type: Class): Record<string, unknown> {
  return type.length === 0 ? new (type as new () => Record<string, unknown>)() : Object.create(type.prototype);
}

/** An instance with the data's properties, and with no own property for a field that has no value. */
export function instanceOf(type: Class, data: object, reading: Reading): object {
  const instance = blankInstanceOf(type);
  for (const key of Object.keys(instance)) if (instance[key] === undefined) Reflect.deleteProperty(instance, key);
  for (const [key, value] of Object.entries(data)) {
    const setter = setterOf(type, key);
    if (setter) reading.at(key, () => set(() => setter.call(instance, value), type, reading));
    // Data must not stand in for the class's methods or getters.
    else if (!(key in type.prototype)) defineValue(instance, key, value);
  }
  return instance;
}

function setterOf({ prototype }: Class, key: string): ((value: unknown) => void) | undefined {
  for (let owner = prototype; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    const property = Object.getOwnPropertyDescriptor(owner, key);
    if (property) return property.set;
  }
  return undefined;
}

function set(call: () => void, type: Class, reading: Reading): void {
  try {
    call();
  } catch (cause) {
    // Without its constructor an instance lacks its private fields, which is no fault of the client's.
    const isOurs = type.length > 0 && cause instanceof TypeError;
    throw cause instanceof WebApplicationException || isOurs ? cause : reading.refusal("has no valid value.", cause);
  }
}
