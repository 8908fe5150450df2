import type { IfChecked } from "../support/checks.js";
import type { Fallback, TypedSchema, ValueOf } from "./declared-types.js";
import type { ValueDecorator } from "./define.js";
import type { ParameterOptions, ValueType } from "./value-types.js";

// biome-ignore lint/suspicious/noExplicitAny: it stands for the parameters that another decorator checks
type Unchecked = any;

/** Arguments with this value at this index. */
type With<Index, Value, Before extends unknown[] = []> = number extends Index
  ? Unchecked[]
  : Before["length"] extends Index
    ? [...Before, Value, ...Unchecked[]]
    : With<Index, Value, [...Before, Unchecked]>;

/** A class, or the prototype of one, whose parameter takes the value. The compiler cannot see a private member. */
type Taking<Target, Key, Index, Value> = Key extends undefined
  ? abstract new (
      ...values: With<Index, Value>
    ) => unknown
  : Key extends keyof Target
    ? { [Member in Key]: (...values: With<Index, Value>) => unknown }
    : unknown;

/** What the compiler shows where a parameter's type does not take what it is given. */
export interface ParameterMustAccept<Given> {
  readonly given: Given;
}

/** The same for a field. */
export interface FieldMustAccept<Given> {
  readonly given: Given;
}

/** What `@Body(Book)` and its like are under `Checks`: a decorator for a parameter or a field that takes the value. */
export interface CheckedValueDecorator<Value> {
  <Target, Key extends PropertyKey | undefined, Index extends number>(
    target: Target & NoInfer<Taking<Target, Key, Index, Value>>,
    key: Key,
    index: Index,
  ): void;
  <Target, Key extends PropertyKey>(
    target: Target,
    key: Key,
    descriptor?: PropertyDescriptor,
  ): Key extends keyof Target ? ([Value] extends [Target[Key]] ? void : FieldMustAccept<Value>) : void;
  (target: Fallback, key: PropertyKey | undefined, index: number): ParameterMustAccept<Value>;
}

/** `never` where the declared type is the only word on it: for no type at all, and for `Object`, `Array` and streams. */
type Given<Type> = Type extends readonly [infer Item]
  ? Given<Item>[]
  : Type extends TypedSchema
    ? ValueOf<Type>
    : Type extends undefined | ObjectConstructor
      ? never
      : Type extends ArrayConstructor
        ? never[]
        : Type extends typeof ReadableStream
          ? ReadableStream<Uint8Array>
          : ValueOf<Type>;

/** What a request without the value gives. A schema and a list have their own answer to that. */
type Absent<Type, Options> = Options extends { readonly required: true }
  ? never
  : Type extends TypedSchema | readonly [unknown]
    ? never
    : Options extends { readonly default: infer Default }
      ? Extract<Default, null | undefined>
      : undefined;

type Sure = { readonly required: true } | { readonly default: NonNullable<unknown> };
type Present<Type, Options> = Options extends Sure ? Exclude<Given<Type>, undefined> : Given<Type>;

interface CheckedNamed<IsAlwaysSent> {
  <Output>(name: string, schema: TypedSchema<Output>): CheckedValueDecorator<Output>;
  <
    const Type extends ValueType | undefined = undefined,
    const Options extends ParameterOptions | undefined = undefined,
  >(
    name: string,
    type?: Type,
    options?: Options,
  ): CheckedValueDecorator<Present<Type, Options> | (IsAlwaysSent extends true ? never : Absent<Type, Options>)>;
}

/** `@QueryParam` and its like. */
export type NamedValueDecorator<IsAlwaysSent = false> = IfChecked<
  CheckedNamed<IsAlwaysSent>,
  (name: string, type?: ValueType, options?: ParameterOptions) => ValueDecorator
>;

interface CheckedBody {
  <Output>(schema: TypedSchema<Output>): CheckedValueDecorator<Output>;
  <const Type extends ValueType | undefined = undefined>(type?: Type): CheckedValueDecorator<Given<Type>>;
}

export type BodyDecorator = ParameterDecorator & IfChecked<CheckedBody, (type?: ValueType) => ParameterDecorator>;
