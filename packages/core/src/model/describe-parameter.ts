import type { Annotations, Source } from "../decorators/records.js";
import { isListType, isSchema, type ValueType } from "../decorators/value-types.js";
import { Faults } from "../errors/faults.js";
import { shapeOf } from "../schema/read-shape.js";
import { takes } from "../schema/shape.js";
import { nameOf } from "../support/classes.js";
import type { ParameterValue } from "./types.js";

const OPTIONS = ["required", "default", "style"];
const STYLES: readonly unknown[] = [undefined, "comma", "space", "pipe"];

/** A parameter with its options, which are checked here since tsx and Vitest check no types. */
export function describeParameter(
  { place, name, options }: Extract<Source, { kind: "parameter" }>,
  type: ValueType,
  { defaultValue: defaultText, encoded }: Annotations,
  where: string,
  faults: Faults,
): ParameterValue {
  const { required = false, default: defaultValue = defaultText as unknown, style } = options ?? {};
  const report = (problem: string, remedy: string): void => faults.add("invalid-option", where, problem, remedy);
  if (options !== undefined && typeof options !== "object")
    report("its third argument is no object", "Write { required: true }, { default } or { style }");
  else
    for (const key of Object.keys(options ?? {}).filter((key) => !OPTIONS.includes(key)))
      report(`it has no option ${nameOf(key)}`, `Use ${OPTIONS.join(", ")}`);
  if (Object(type).constructor === Object && !isSchema(type) && OPTIONS.some((key) => key in type))
    report("its options stand in the place of its type", "Put the type, or undefined, before them");
  if (typeof required !== "boolean") report("`required` is no boolean", "Write { required: true }");
  if (required && defaultValue !== undefined) report("it is required and has a default", "Keep one of the two");
  if (options?.default !== undefined && defaultText !== undefined)
    report("it has both a default and @DefaultValue", "Keep one of the two");
  if (!STYLES.includes(style)) report(`there is no style ${nameOf(style)}`, 'Use "comma", "space" or "pipe"');
  else if (style && !mayBeList(type)) report("it has a style, but is no list", "Write [type], or use a list's schema");
  else if (style && style !== "comma" && place !== "query" && place !== "form")
    report(`OpenAPI has no ${style} style for a ${place} parameter`, 'Use "comma"');
  return {
    kind: "parameter",
    where,
    place,
    name,
    type,
    defaultValue,
    isRequired: required,
    style,
    encoded: encoded === true,
  };
}

function mayBeList(type: ValueType): boolean {
  return isListType(type) || (isSchema(type) && (takes(shapeOf(type), "list") || takes(shapeOf(type), "any")));
}
