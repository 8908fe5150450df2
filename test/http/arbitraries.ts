import fc from "fast-check";
import { propertyOptions } from "../support/properties.js";

export function holds<T>(arbitrary: fc.Arbitrary<T>, check: (value: T) => void): void {
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    propertyOptions,
  );
}

/** Pieces of the syntax in any order, which gets further into a parser than random characters do. */
export function jumble(...pieces: string[]): fc.Arbitrary<string> {
  const common = fc.constantFrom(" ", "\t", ",", ";", "=", '"', "\\", "\r\n", "\0", "é", "\ud800", "__proto__");
  const unit = fc.oneof({ arbitrary: fc.constantFrom(...pieces), weight: 6 }, common);
  return fc.string({ unit, maxLength: 10 });
}

export const anyText = fc.oneof(fc.string({ unit: "binary" }), fc.string(), fc.constantFrom("%41", "{a}", "a/b", "+"));
export const token = fc.stringMatching(/^[a-z0-9!#$%&'+.^_`|~-]{1,8}$/);
export const headerText = fc.stringMatching(/^[\t -~\x80-\xff]{0,12}$/);
export const weight = fc.integer({ min: 0, max: 1000 }).map((thousandths) => thousandths / 1000);
