import type { SchemaResult, StandardSchema } from "../decorators/value-types.js";
import { refusal } from "../response/refusal.js";
import { andThen, type Eventually, mapAll } from "../support/eventually.js";

interface Issue {
  /** `body`, or the kind of parameter. */
  readonly in: string;
  readonly path: readonly (string | number)[];
  readonly message: string;
}

/** What a schema refused. It is a value, so that the issues of all of a method's parameters come out together. */
export class Invalid {
  constructor(readonly issues: readonly Issue[]) {}

  /** The values as they are, or all their issues. */
  static among<T>(values: T[]): T[] | Invalid {
    const issues = values.flatMap((value) => (value instanceof Invalid ? value.issues : []));
    return values.some((value) => value instanceof Invalid) ? new Invalid(issues) : values;
  }
}

export function orRefuse<T>(value: T | Invalid): T {
  if (!(value instanceof Invalid)) return value;
  const [first] = value.issues;
  const more = value.issues.length > 1 ? ` (and ${value.issues.length - 1} more in "issues")` : "";
  const detail = first
    ? `${[first.in, ...first.path].join(".")}: ${first.message}${more}`
    : "The request is not valid.";
  throw refusal("validation-failed", detail, { problem: { issues: value.issues } });
}

/** The schema's output, or `Invalid`. */
export function validate(
  schema: StandardSchema,
  input: unknown,
  place: string,
  at: Issue["path"],
): Eventually<unknown> {
  return andThen(schema["~standard"].validate(input), ({ value, issues }: SchemaResult) => {
    if (!issues) return value;
    return new Invalid(
      issues.map(({ path = [], message }) => ({ in: place, path: [...at, ...path.map(keyOf)], message })),
    );
  });
}

export function validateEach(
  schema: StandardSchema,
  inputs: unknown[],
  place: string,
  at: Issue["path"],
): Eventually<unknown> {
  return andThen(
    mapAll(inputs, (input, index) => validate(schema, input, place, [...at, index])),
    Invalid.among,
  );
}

function keyOf(segment: PropertyKey | { readonly key: PropertyKey }): string | number {
  const key = typeof segment === "object" ? segment.key : segment;
  return typeof key === "number" ? key : String(key);
}
