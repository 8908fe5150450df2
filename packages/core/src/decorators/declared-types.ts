import type { Class } from "../support/classes.js";

/** A Standard Schema, as far as its types go. */
export interface TypedSchema<Output = unknown> {
  readonly "~standard": { readonly version: 1; readonly types?: { readonly output: Output } | undefined };
}

/** The value that a schema, a class or `[either]` stands for. Schemas come first, as arktype's are functions. */
export type ValueOf<Type> = Type extends readonly [infer Item]
  ? ValueOf<Item>[]
  : Type extends TypedSchema<infer Output>
    ? Output
    : Type extends StringConstructor
      ? string
      : Type extends NumberConstructor
        ? number
        : Type extends BooleanConstructor
          ? boolean
          : Type extends BigIntConstructor
            ? bigint
            : Type extends { fromString(text: string): infer Made }
              ? Awaited<Made>
              : Type extends Class<infer Instance>
                ? Instance
                : unknown;

/**
 * The target of a decorator's last signature, which always matches and gives what no decorator may. That makes the
 * compiler's error one line that names the type. The optional member keeps it out of the first pass over the overloads.
 */
export type Fallback = object & { readonly "~fallback"?: never };
