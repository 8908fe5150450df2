import type { SchemaResult, StandardSchema } from "../decorators/value-types.js";
import { shapeOf } from "../schema/read-shape.js";
import { type Choice, holds, UNKNOWN } from "../schema/shape.js";
import type { Eventually } from "../support/eventually.js";

type ZodResult = { success: true; data: unknown } | { success: false; error: SchemaResult };

interface ZodSchema extends StandardSchema {
  safeParse(value: unknown, options: object): ZodResult;
  safeParseAsync(value: unknown, options: object): Promise<ZodResult>;
}

/** Zod has it for its own `validate`. A version that does not know it collects every issue. */
const OPTIONS = { abortEarly: true };

/**
 * A zod schema whose rows cannot be seen, and so cannot be cut to an excerpt, as one that stops at the first value of
 * a wrong type. Any other schema is given back as it is.
 */
export function stoppingEarly(schema: StandardSchema): StandardSchema {
  const shape = shapeOf(schema);
  if (!isZod(schema) || (shape !== UNKNOWN && !holds(shape, hidesRows))) return schema;
  const validate = (value: unknown): Eventually<SchemaResult> => {
    try {
      return resultOf(schema.safeParse(value, OPTIONS));
    } catch {
      // As in zod's own Standard Schema: only by throwing does it show that a check is asynchronous.
      return schema.safeParseAsync(value, OPTIONS).then(resultOf);
    }
  };
  return { "~standard": { ...schema["~standard"], validate } };
}

function isZod(schema: StandardSchema): schema is ZodSchema {
  return "_zod" in schema && "safeParseAsync" in schema;
}

function hidesRows({ conversion }: Choice): boolean {
  return conversion?.into === "list" || conversion?.into === "object";
}

function resultOf(result: ZodResult): SchemaResult {
  return result.success ? { value: result.data } : result.error;
}
