import { isListType, isSchema, type SchemaResult, type ValueType } from "../../decorators/value-types.js";
import { faultError } from "../../errors/faults.js";
import type { DeclaredAnswer } from "../../model/types.js";
import { misfitOf } from "../../schema/fit.js";
import { pickerOf } from "../../schema/pick.js";
import { outputShapeOf, shapeOf } from "../../schema/read-shape.js";
import { converts } from "../../schema/untold.js";
import { andThen, type Eventually, mapAll } from "../../support/eventually.js";
import { PathError } from "../../support/path-error.js";

/** What is declared of a value. Throws a fault if it is of another structure, or if `validates` and its schema refuses it. */
export function declaredPart(
  value: unknown,
  { type, shape }: Pick<DeclaredAnswer, "type" | "shape">,
  validates: boolean,
  where: string,
): Eventually<unknown> {
  const refuse = (error: unknown): never => {
    if (!(error instanceof PathError)) throw error;
    const problem = `its entity does not fit @Returns${error.place}: ${error.message}`;
    throw faultError("undeclared-response", where, problem, remedyFor(value));
  };
  let part: unknown;
  try {
    part = pickerOf(shape)(value);
  } catch (error) {
    refuse(error);
  }
  if (!validates) return part;
  return andThen(issueOf(type, part), (issue) => {
    const misfit = issue ?? misfitOf(shape, part);
    return misfit ? refuse(misfit) : part;
  });
}

function remedyFor(value: unknown): string {
  return value instanceof ReadableStream || value instanceof Uint8Array
    ? 'Give the data unwritten: in place of the platform\'s Response.json(data), use Response.ok(data) from "guernsey"'
    : "Change the value or the schema";
}

/** The schema's own verdict, unless it converts: then it takes what clients send, and not what it gives. */
function issueOf(type: ValueType | undefined, value: unknown): Eventually<PathError | undefined> {
  if (type && isListType(type) && Array.isArray(value)) {
    const check = (item: unknown, index: number): unknown =>
      andThen(issueOf(type[0], item), (issue) => issue && PathError.under(index, issue));
    return andThen(mapAll(value, check), (issues) => issues.find(Boolean) as PathError | undefined);
  }
  if (!isSchema(type) || converts(outputShapeOf(type), shapeOf(type))) return undefined;
  return andThen(type["~standard"].validate(value), ({ issues }: SchemaResult) => {
    const issue = issues?.[0];
    if (!issue) return undefined;
    const error = new PathError(issue.message);
    for (const step of Array.from(issue.path ?? []).reverse()) {
      const key = typeof step === "object" ? step.key : step;
      PathError.under(typeof key === "number" ? key : String(key), error);
    }
    return error;
  });
}
