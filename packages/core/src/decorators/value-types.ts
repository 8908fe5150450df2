import type { Class } from "../support/classes.js";

/** The part of Standard Schema (standardschema.dev) that Guernsey calls; zod, valibot and others have it. */
export interface StandardSchema {
  readonly "~standard": {
    readonly version: 1;
    readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult>;
  };
}

export interface SchemaResult {
  readonly value?: unknown;
  readonly issues?:
    | readonly {
        readonly message: string;
        readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
      }[]
    | undefined;
}

/** The type of one value: `String`, `Number`, `Boolean`, `BigInt`, `Date`, a class, or a Standard Schema. */
export type SingleType = Class<unknown> | BigIntConstructor | { fromString(text: string): unknown } | StandardSchema;

/** The type of a parameter or an entity. `[type]` is a list. */
export type ValueType = SingleType | readonly [SingleType];

/** The third argument of `@QueryParam` and its like. */
export interface ParameterOptions<Default = unknown> {
  /** A request without a value is a 400. */
  readonly required?: boolean;
  /** For a request without a value: one of the parameter's type, a schema's input, or text as it could be sent. */
  readonly default?: Default;
  /** What parts a list's items within one text: `1,2`, `1 2` or `1|2`. The last two are for queries and forms. */
  readonly style?: "comma" | "space" | "pipe";
}

export function isSchema(type: unknown): type is StandardSchema {
  return (typeof type === "object" || typeof type === "function") && type !== null && "~standard" in type;
}

export function isListType(type: ValueType): type is readonly [SingleType] {
  return Array.isArray(type);
}
