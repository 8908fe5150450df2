import { FOR_DOCUMENTS, type Vocabulary } from "guernsey/internal/core";
import type { JsonSchema } from "guernsey/internal/openapi";
import { block, commentOf, keyOf, literalOf } from "./syntax.js";

const BIGINT = "x-bigint";
const PREFIX = "#/components/schemas/";
const PRIMITIVES: Readonly<Record<string, string>> = {
  integer: "number",
  number: "number",
  boolean: "boolean",
  null: "null",
};

/** As in the document, but an integer that a number may not hold is marked. */
export const FOR_TYPES: Vocabulary = {
  ...FOR_DOCUMENTS,
  beyond: (kind) => {
    if (kind === "absent") return { not: {} };
    return kind === "bigint" ? { type: "integer", [BIGINT]: true } : FOR_DOCUMENTS.beyond(kind);
  },
};

export const isBigInt = (schema: JsonSchema): boolean => BIGINT in schema;
export const isBinary = (schema: JsonSchema | undefined): boolean => schema?.format === "binary";

/** Writes JSON Schemas as the TypeScript types of what is on the wire. */
export class TypeWriter {
  readonly #used = new Set<string>();

  constructor(private readonly named: Readonly<Record<string, JsonSchema>>) {}

  /** The named schemas that the types so far refer to. */
  get declarations(): string[] {
    const written = new Map<string, string>();
    for (const name of this.#used) {
      const schema = this.named[name] as JsonSchema;
      const type = this.of(schema, true);
      const isInterface = schema.type === "object" && isOneBlock(type);
      const declaration = isInterface ? `interface ${name} ${type}` : `type ${name} = ${type};`;
      written.set(name, `${commentOf([schema.description])}export ${declaration}`);
    }
    return Object.keys(this.named).flatMap((name) => written.get(name) ?? []);
  }

  of(given: unknown, isTall = false): string {
    if (typeof given !== "object" || given === null) return given === false ? "never" : "unknown";
    const schema = given as JsonSchema;
    const { $ref, allOf = [], anyOf, oneOf, not } = schema;
    if (not && Object.keys(not).length === 0) return "never";
    const unions = [anyOf, oneOf].filter(Array.isArray).map((all) => union(all.map((one) => this.of(one))));
    const factors = [
      this.#own(schema, isTall),
      this.#referred($ref),
      ...(allOf as unknown[]).map((one) => this.of(one)),
      ...unions,
    ];
    const known = [...new Set(factors)].filter((type) => type !== "unknown");
    return known.length > 1 ? known.map(grouped).join(" & ") : (known[0] ?? "unknown");
  }

  /** What a reference stands for. */
  resolve(schema: JsonSchema): JsonSchema {
    let resolved = schema;
    for (let hops = 0; typeof resolved.$ref === "string" && hops < 100; hops++)
      resolved = resolved.$ref
        .slice(PREFIX.length)
        .split("/")
        .reduce<JsonSchema>((node, key) => Object(node[key]), this.named);
    return resolved;
  }

  /** Whether such a schema occurs at any depth, also behind references. */
  holds(node: unknown, isSought: (schema: JsonSchema) => boolean, seen = new Set<unknown>()): boolean {
    if (typeof node !== "object" || node === null || seen.has(node)) return false;
    seen.add(node);
    const parts = [this.resolve(node as JsonSchema), ...Object.values(node)];
    return isSought(node as JsonSchema) || parts.some((part) => this.holds(part, isSought, seen));
  }

  #referred(reference: unknown): string {
    const name = typeof reference === "string" && reference.startsWith(PREFIX) ? reference.slice(PREFIX.length) : "";
    if (!Object.hasOwn(this.named, name)) return "unknown";
    this.#used.add(name);
    return name;
  }

  #own(schema: JsonSchema, isTall: boolean): string {
    const values = "const" in schema ? [schema.const] : schema.enum;
    if (isBigInt(schema)) return "number | bigint";
    if (Array.isArray(values)) return union(values.map(literalOf));
    const types = [schema.type ?? (schema.properties ? "object" : [])].flat() as string[];
    const typeOf = (type: string): string => {
      if (type === "string") return isBinary(schema) ? "Blob" : "string";
      if (type === "array") return this.#list(schema);
      return type === "object" ? this.#object(schema, isTall) : (PRIMITIVES[type] ?? "unknown");
    };
    return types.length > 0 ? union(types.map(typeOf)) : "unknown";
  }

  #list({ prefixItems, items, minItems }: JsonSchema): string {
    const rest = `${grouped(this.of(items))}[]`;
    if (!Array.isArray(prefixItems)) return rest;
    const places = prefixItems.map((item, index) =>
      index >= Number(minItems ?? prefixItems.length) ? `${grouped(this.of(item))}?` : this.of(item),
    );
    return block("[", [...places, ...(items ? [`...${rest}`] : [])], ",", "]");
  }

  #object(schema: JsonSchema, isTall: boolean): string {
    const { additionalProperties, patternProperties = {}, propertyNames = {} } = schema;
    const required = (schema.required ?? []) as string[];
    const others = [additionalProperties, ...Object.values(patternProperties as object)].filter(Boolean);
    const keys = (this.resolve(propertyNames as JsonSchema).enum ?? []) as string[];
    const properties = Object.entries<JsonSchema>({
      ...Object.fromEntries(keys.map((key) => [key, { anyOf: others }])),
      ...(schema.properties as object),
    });
    const members = properties.map(([name, member]) => {
      const comment = commentOf([member.description], member.deprecated === true);
      return `${comment}${keyOf(name)}${required.includes(name) ? "" : "?"}: ${this.of(member)}`;
    });
    const isOpen = keys.length === 0 && (others.length > 0 || (members.length === 0 && additionalProperties !== false));
    // An index signature must admit the named properties too.
    const rest = others.length === 0 || members.length > 0 ? "unknown" : union(others.map((one) => this.of(one)));
    if (!isOpen && members.length === 0) return "{ [key: string]: never }";
    return block("{", isOpen ? [...members, `[key: string]: ${rest}`] : members, ";", "}", isTall);
  }
}

export function union(types: readonly string[]): string {
  const all = [...new Set(types)].filter((type) => type !== "never");
  return all.includes("unknown") ? "unknown" : all.join(" | ") || "never";
}

/** What stands outside all brackets, comments and quotes. */
function surfaceOf(type: string): string {
  let depth = 0;
  return type.replace(/\/\*.*?\*\/|"(?:\\.|[^"\\])*"|./gs, (token) => {
    if ("{[(".includes(token)) return depth++ === 0 ? token : "";
    if ("}])".includes(token)) depth--;
    return depth === 0 && token.length === 1 ? token : "";
  });
}

function grouped(type: string): string {
  return /[|&]/.test(surfaceOf(type)) ? `(${type})` : type;
}

function isOneBlock(type: string): boolean {
  return surfaceOf(type) === "{}";
}
