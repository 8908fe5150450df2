import type { StandardSchema } from "../decorators/value-types.js";
import { MOST_ISSUES, type ValidationIssue } from "../response/validation-exception.js";
import { shapeOf } from "../schema/read-shape.js";
import { listOf } from "../schema/shape.js";
import { andThen, type Eventually } from "../support/eventually.js";
import { excerptOfWrong } from "./reading/excerpt.js";
import { type Path, Reading } from "./reading/reading.js";
import { stoppingEarly } from "./stop-early.js";
import { Invalid, type IsTold, validate, validateEach } from "./validation.js";

/** Less input than this cannot give so many issues that they matter. */
const LARGE = 16 * 1024;
/** How many times as many faults the next excerpt holds. */
const GROWTH = 8;

/** Gives the schema's output for what has been read, or `Invalid`. */
export type Check = (data: unknown, reading: Reading) => Eventually<unknown>;

/** With `isList`, the schema is that of each item. */
export function checkBy(schema: StandardSchema, isList: boolean, place: ValidationIssue["in"], at: Path): Check {
  const shape = isList ? listOf(shapeOf(schema)) : shapeOf(schema);
  const hasty = stoppingEarly(schema);
  const run = (by: StandardSchema, data: unknown, isTold?: IsTold): Eventually<unknown> =>
    isList
      ? validateEach(data as unknown[], (item, index) => validate(by, item, place, [...at, index], isTold))
      : validate(by, data, place, at, isTold);
  const runOnExcerpt = (by: StandardSchema, data: unknown, mostFaults: number): Eventually<unknown> => {
    const excerpt = excerptOfWrong(data, shape, mostFaults);
    if (!excerpt) return run(by, data);
    let hasGathered = false;
    const isTold: IsTold = (path, issue) => {
      if (excerpt.isWhole(path.slice(at.length))) return true;
      // An issue above a cut may be due to the cut, unless it is a union's and holds many of its own.
      const gathers = countWithin(issue) > MOST_ISSUES;
      hasGathered ||= gathers;
      return gathers;
    };
    return andThen(run(by, excerpt.data, isTold), (result) => {
      const isEnough = result instanceof Invalid && (hasGathered || result.issues.length > MOST_ISSUES);
      // Several of the faults that we see may be one to the schema, or none.
      return isEnough ? result : runOnExcerpt(by, data, mostFaults * GROWTH);
    });
  };
  const runBriefly: Check = (data, { size, blanks }) => {
    if (size <= LARGE) return run(schema, data);
    // A run that stops early finds only one refused blank, so many blanks would take as many runs.
    return runOnExcerpt(blanks.length > MOST_ISSUES ? schema : hasty, data, 2 * MOST_ISSUES);
  };
  const keyOf = (path: Path): string => JSON.stringify([...at, ...path]);
  const explain = (result: unknown, { misfits }: Reading): unknown => {
    if (!(result instanceof Invalid)) return result;
    const first = JSON.stringify(result.issues[0]?.path);
    return new Invalid(result.issues, misfits.find(({ path }) => keyOf(path) === first)?.reason);
  };
  const check: Check = (data, reading) =>
    andThen(runBriefly(data, reading), (result) => {
      if (!(result instanceof Invalid)) return result;
      // JSON Schema does not show a custom check, so only now is it known that an optional field cannot be blank.
      const refused = new Set(result.issues.map(({ path }) => JSON.stringify(path)));
      const kept = reading.blanks.filter(({ holder, path }) => Object.hasOwn(holder, path.at(-1) as string));
      const blanks = kept.filter(({ path }) => refused.has(keyOf(path)));
      for (const { holder, path } of blanks) delete holder[path.at(-1) as string];
      // Only the first issues are told, so more blanks may be refused next.
      return blanks.length > 0 ? check(data, reading) : explain(result, reading);
    });
  return check;
}

/** The issues that a union's one issue holds: zod and arktype call them `errors`, and valibot `issues`. */
function countWithin({ errors, issues }: { errors?: unknown; issues?: unknown }): number {
  const inner = errors ?? issues;
  return Array.isArray(inner) ? inner.flat().reduce((count, issue) => count + 1 + countWithin(Object(issue)), 0) : 0;
}
