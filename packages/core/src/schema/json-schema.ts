import { Blob } from "node:buffer";
import type { StandardSchema } from "../decorators/value-types.js";

export type JsonSchema = { [keyword: string]: unknown };

/** What a client sends is a schema's input, and what it receives is its output. */
export type Side = "input" | "output";

/** What a schema may ask for and JSON Schema has no word for. `other` is a `Set`, a symbol or the like. */
export type Beyond = "date" | "bigint" | "file" | "absent" | "other";

/** The keywords that stand for what JSON Schema leaves out. */
export interface Vocabulary {
  readonly beyond: (kind: Beyond) => JsonSchema;
  /** For a schema that converts its input itself, by `z.coerce` or by a function. */
  readonly converting: (how: "coerce" | "preprocess") => JsonSchema;
}

const ON_THE_WIRE: Partial<Record<Beyond, JsonSchema>> = {
  date: { type: "string", format: "date-time" },
  bigint: { type: "integer" },
  file: { type: "string", format: "binary" },
};
const FOR_DOCUMENTS: Vocabulary = { beyond: (kind) => ON_THE_WIRE[kind] ?? {}, converting: () => ({}) };

/** Standard JSON Schema (standardschema.dev/json-schema). */
interface Converting {
  readonly vendor?: string;
  readonly jsonSchema?: Record<Side, (options: { target: string; libraryOptions?: object }) => JsonSchema>;
}

/** A schema's JSON Schema, by default with dates, bigints and files as they are sent. Throws if its library gives none. */
export function jsonSchemaOf(schema: StandardSchema, side: Side, vocabulary: Vocabulary = FOR_DOCUMENTS): JsonSchema {
  const { vendor = "", jsonSchema } = schema["~standard"] as Converting;
  if (!jsonSchema) throw new Error(`its ${vendor} schema offers no JSON Schema`);
  return jsonSchema[side]({ target: "draft-2020-12", libraryOptions: LIBRARY_OPTIONS[vendor]?.(vocabulary) });
}

const BY_NAME: Readonly<Record<string, Beyond>> = {
  date: "date",
  bigint: "bigint",
  file: "file",
  blob: "file",
  undefined: "absent",
  void: "absent",
  set: "other",
  map: "other",
  symbol: "other",
  function: "other",
  nan: "other",
  never: "other",
};

/** By the library's name for the type, or by the class whose instances it takes. */
export function kindBeyond(name: string, instanceOf?: unknown): Beyond | undefined {
  if (typeof instanceOf !== "function") return BY_NAME[name];
  if (instanceOf === Object || instanceOf === Array) return undefined;
  if (instanceOf === Date) return "date";
  return instanceOf === Blob || instanceOf.prototype instanceof Blob ? "file" : "other";
}

interface ZodSchema {
  readonly _zod: {
    readonly def: { readonly type: string; readonly coerce?: boolean; readonly in?: ZodSchema };
    readonly bag?: { readonly Class?: unknown };
  };
}

interface ValibotNode {
  readonly valibotSchema: { readonly type: string; readonly class?: unknown };
  readonly jsonSchema: JsonSchema;
}

interface ArkTypeGap {
  readonly code: string;
  readonly base: JsonSchema;
  readonly domain?: string;
  readonly unit?: unknown;
  readonly proto?: unknown;
}

/** Without these, one date or one custom check would cost the whole schema. */
const LIBRARY_OPTIONS: Readonly<Record<string, (vocabulary: Vocabulary) => object>> = {
  zod: ({ beyond, converting }) => ({
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }: { zodSchema: ZodSchema; jsonSchema: JsonSchema }): void {
      const { def, bag } = zodSchema._zod;
      const kind = kindBeyond(def.type, bag?.Class);
      if (kind) Object.assign(jsonSchema, beyond(kind));
      if (def.coerce) Object.assign(jsonSchema, converting("coerce"));
      if (def.in?._zod.def.type === "transform") Object.assign(jsonSchema, converting("preprocess"));
    },
  }),
  valibot: ({ beyond }) => ({
    errorMode: "ignore",
    overrideSchema({ valibotSchema, jsonSchema }: ValibotNode): JsonSchema | undefined {
      const kind = kindBeyond(valibotSchema.type, valibotSchema.class);
      return kind && { ...jsonSchema, ...beyond(kind) };
    },
  }),
  arktype: ({ beyond }) => ({
    fallback({ code, base, domain, unit, proto }: ArkTypeGap): JsonSchema {
      const kind = kindBeyond(code === "unit" ? typeof unit : (domain ?? code), proto);
      return kind ? { ...base, ...beyond(kind) } : base;
    },
  }),
};
