import type { SchemaResult, StandardSchema } from "../decorators/value-types.js";
import { withoutStack } from "../response/refusal.js";
import { MOST_ISSUES, ValidationException, type ValidationIssue } from "../response/validation-exception.js";
import { andThen, type Eventually, mapAll } from "../support/eventually.js";
import type { Path } from "./reading/reading.js";

/** A message or a key may repeat what the client sent. */
const LONGEST_TEXT = 1000;

/** What a schema refused. It is a value, so that the issues of all of a method's parameters come out together. */
export class Invalid {
  /** At most one more than the client is told, which is how `hasMoreIssues` is known. */
  readonly issues: readonly ValidationIssue[];

  constructor(
    issues: readonly ValidationIssue[],
    /** Why the first issue's text did not convert. */
    readonly hint?: string,
  ) {
    this.issues = issues.slice(0, MOST_ISSUES + 1);
  }

  /** The values as they are, or their issues. */
  static among<T>(values: T[]): T[] | Invalid {
    const refused = values.filter((value) => value instanceof Invalid) as Invalid[];
    const issues = refused.flatMap((value) => value.issues);
    return refused.length > 0 ? new Invalid(issues, refused[0]?.hint) : values;
  }
}

export function orRefuse<T>(value: T | Invalid): T {
  if (!(value instanceof Invalid)) return value;
  throw withoutStack(() => new ValidationException(value.issues, value.hint));
}

/** Picks the issues to tell. `path` is the whole path, and `issue` is as the schema gave it. */
export type IsTold = (path: Path, issue: object) => boolean;

/** The schema's output, or `Invalid`. */
export function validate(
  schema: StandardSchema,
  input: unknown,
  place: ValidationIssue["in"],
  at: Path,
  isTold?: IsTold,
): Eventually<unknown> {
  return andThen(schema["~standard"].validate(input), ({ value, issues }: SchemaResult) => {
    if (!issues) return value;
    const told: ValidationIssue[] = [];
    for (const issue of issues) {
      const path = [...at, ...Array.from(issue.path ?? [], keyOf)];
      if (isTold?.(path, issue) === false) continue;
      if (told.push({ in: place, path, message: clip(issue.message) }) > MOST_ISSUES) break;
    }
    return new Invalid(told);
  });
}

/** Checks a list's items some at a time, and stops once there is enough to tell. */
export function validateEach(
  inputs: readonly unknown[],
  check: (input: unknown, index: number) => unknown,
  results: unknown[] = [],
  issueCount = 0,
): Eventually<unknown> {
  let count = issueCount;
  const keep = (batch: unknown[]): void => {
    results.push(...batch);
    for (const result of batch) if (result instanceof Invalid) count += result.issues.length;
  };
  while (results.length < inputs.length && count <= MOST_ISSUES) {
    const start = results.length;
    const batch = mapAll(inputs.slice(start, start + MOST_ISSUES), (input, index) => check(input, start + index));
    if (batch instanceof Promise) return batch.then(keep).then(() => validateEach(inputs, check, results, count));
    keep(batch);
  }
  return Invalid.among(results);
}

function keyOf(segment: PropertyKey | { readonly key: PropertyKey }): string | number {
  const key = typeof segment === "object" ? segment.key : segment;
  return typeof key === "number" ? key : clip(String(key));
}

function clip(text: string): string {
  return text?.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}
