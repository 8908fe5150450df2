import type { StandardSchema } from "guernsey/internal/core";

/** Asks the schema, as the runtime does of a value that is absent. One that answers later is taken as content. */
export function refuses(schema: StandardSchema, value: unknown): boolean {
  try {
    const result = schema["~standard"].validate(value);
    if (!(result instanceof Promise)) return result.issues !== undefined;
    result.catch(() => undefined);
    return false;
  } catch {
    return true;
  }
}
