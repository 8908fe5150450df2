import type { StandardSchema } from "guernsey/internal/core";
import type { JsonSchema } from "../document.js";

/** What a client sends is a schema's input, and what it receives is its output. */
export type Side = "input" | "output";

/** Standard JSON Schema (standardschema.dev/json-schema). */
interface Converting {
  readonly vendor?: string;
  readonly jsonSchema?: Record<Side, (options: { target: string; libraryOptions?: object }) => JsonSchema>;
}

interface ZodNode {
  readonly zodSchema: { readonly _zod: { readonly def: { readonly type: string } } };
  readonly jsonSchema: JsonSchema;
}

/** Without these, one date or one custom check would cost the whole schema. */
const LIBRARY_OPTIONS: Readonly<Record<string, object>> = {
  valibot: { errorMode: "ignore" },
  zod: {
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }: ZodNode): void {
      if (zodSchema._zod.def.type === "date") Object.assign(jsonSchema, { type: "string", format: "date-time" });
    },
  },
};

/** Throws if the library cannot give one. */
export function jsonSchemaOf(schema: StandardSchema, side: Side): JsonSchema {
  const { vendor = "", jsonSchema } = schema["~standard"] as Converting;
  if (!jsonSchema) throw new Error(`its ${vendor} schema offers no JSON Schema`);
  return jsonSchema[side]({ target: "draft-2020-12", libraryOptions: LIBRARY_OPTIONS[vendor] });
}

/** Asks the schema, as the runtime does of a value that is absent. One that answers later is taken as content. */
export function refusesAbsence(schema: StandardSchema): boolean {
  try {
    const result = schema["~standard"].validate(undefined);
    if (!(result instanceof Promise)) return result.issues !== undefined;
    result.catch(() => undefined);
    return false;
  } catch {
    return true;
  }
}
