import { freeName, type JsonSchema } from "../document.js";
import { mapReferences, splitReference } from "./references.js";

const PREFIX = "#/components/schemas/";

/** A schema's definitions by name, and its root under `undefined`. */
type Parts = Map<string | undefined, JsonSchema>;

/**
 * The document's named schemas. Inside a document, `#` is the document, so a schema's `$defs` and its references to
 * itself only work once they have moved here.
 */
export class Components {
  readonly #schemas = new Map<string, JsonSchema>();
  readonly #nameByContent = new Map<string, string>();

  get schemas(): Record<string, JsonSchema> {
    return Object.fromEntries(this.#schemas);
  }

  /** The schema as it can stand in the document. `hint` names the parts that have no name. */
  adopt(schema: JsonSchema, hint: string): JsonSchema {
    const { $schema: _dialect, $id: _id, $defs, definitions, ...root } = schema;
    const named = { ...(definitions as object), ...($defs as object) };
    const parts: Parts = new Map([[undefined, root], ...Object.entries<JsonSchema>(named)]);
    const isRecursive = reachedFrom(undefined, parts).has(undefined);
    return isRecursive ? { $ref: this.#hoist(undefined, parts, hint) } : this.#relink(root, parts, hint);
  }

  /** What a schema of this document stands for, if it is a reference. */
  resolve(schema: JsonSchema): JsonSchema {
    return this.#schemas.get(String(schema.$ref).slice(PREFIX.length)) ?? schema;
  }

  #relink(schema: JsonSchema, parts: Parts, hint: string): JsonSchema {
    return mapReferences(schema, (reference) => {
      const [key, rest] = splitReference(reference);
      if (!parts.has(key)) throw new Error(`its reference ${reference} leads nowhere`);
      return this.#hoist(key, parts, hint) + rest;
    });
  }

  /** Two parts share a name only if they, and all that they refer to, are the same. */
  #hoist(key: string | undefined, parts: Parts, hint: string): string {
    const content = JSON.stringify([key, ...reachedFrom(key, parts)].map((part) => [part, parts.get(part)]));
    let name = this.#nameByContent.get(content);
    if (name === undefined) {
      const wanted = key === undefined || /^(?:__schema)?\d*$/.test(key) ? hint : key;
      name = freeName(wanted.replace(/[^\w.-]/g, "_"), (other) => this.#schemas.has(other));
      this.#nameByContent.set(content, name);
      // The name is taken first, as the part may refer to itself.
      this.#schemas.set(name, {});
      this.#schemas.set(name, this.#relink(parts.get(key) as JsonSchema, parts, hint));
    }
    return PREFIX + name;
  }
}

function reachedFrom(start: string | undefined, parts: Parts): Set<string | undefined> {
  const reached = new Set<string | undefined>();
  const visit = (key: string | undefined): void =>
    void mapReferences(parts.get(key) ?? {}, (reference) => {
      reached.add(splitReference(reference)[0]);
      return reference;
    });
  visit(start);
  for (const key of reached) visit(key);
  return reached;
}
