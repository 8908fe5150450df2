import { getOrCreate } from "../support/collections.js";
import { handled } from "../support/eventually.js";
import { type JsonSchema, kindBeyond, type Vocabulary } from "./json-schema.js";

/** The public members of valibot's schemas. Each type has only some. */
interface Valibot {
  readonly type: string;
  readonly class?: unknown;
  readonly wrapped?: Valibot;
  readonly item?: Valibot;
  readonly items?: readonly Valibot[];
  readonly entries?: Readonly<Record<string, Valibot>>;
  readonly rest?: Valibot;
  readonly value?: Valibot;
  readonly options?: readonly Valibot[];
  readonly literal?: unknown;
  readonly getter?: (input: unknown) => Valibot;
  readonly pipe?: readonly { readonly requirement?: unknown }[];
}

const OPTIONAL = ["optional", "exact_optional", "nullish"];
/** A lazy schema may make a new one each time that it is asked. */
const MOST_LAZY = 200;

/** Valibot has JSON Schema only through a second package, so the structure of a plain schema is read here. */
export function outlineOfValibot(root: unknown, { beyond }: Vocabulary): JsonSchema {
  const byGetter = new Map<unknown, JsonSchema>();
  const outlines = new Map<Valibot, JsonSchema>();
  const outline = (schema: Valibot): JsonSchema =>
    outlines.get(schema) ??
    Object.assign(
      getOrCreate(outlines, schema, () => ({})),
      describe(schema),
    );
  const follow = (getter: (input: unknown) => Valibot): JsonSchema => {
    if (byGetter.has(getter) || byGetter.size >= MOST_LAZY) return byGetter.get(getter) ?? {};
    const node = getOrCreate(byGetter, getter, (): JsonSchema => ({}));
    return Object.assign(node, { anyOf: [outline(handled(getter(undefined)))] });
  };
  const describe = (schema: Valibot): JsonSchema => {
    const { type, wrapped, item, items, entries, options, getter } = schema;
    const kind = kindBeyond(type, schema.class);
    const rest = schema.rest ?? schema.value;
    if (kind) return beyond(kind);
    if (getter) return { anyOf: [follow(getter)] };
    if (wrapped) return { anyOf: [outline(wrapped), ...(type.startsWith("null") ? [{ type: "null" }] : [])] };
    if (item) return { type: "array", items: outline(item) };
    if (items) return { type: "array", prefixItems: items.map(outline), items: rest && outline(rest) };
    if (entries || type === "record") {
      const members = Object.entries(entries ?? {});
      return {
        type: "object",
        properties: Object.fromEntries(members.map(([key, member]) => [key, outline(member)])),
        required: members.filter(([, member]) => !OPTIONAL.includes(member.type)).map(([key]) => key),
        additionalProperties: rest ? outline(rest) : type === "loose_object" || undefined,
      };
    }
    if (type === "literal") return typeof schema.literal === "bigint" ? beyond("bigint") : { const: schema.literal };
    if (type === "picklist" || type === "enum") return { enum: options };
    if (options) return { [type === "intersect" ? "allOf" : "anyOf"]: options.map(outline) };
    const requirement = schema.pipe?.[1]?.requirement;
    if (type === "string" && requirement instanceof RegExp) return { type, pattern: requirement.source };
    return ["string", "number", "boolean", "null"].includes(type) ? { type } : {};
  };
  return outline(root as Valibot);
}
