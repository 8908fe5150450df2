import { getOrCreate, type Side } from "guernsey/internal/core";
import { freeName, type JsonSchema } from "../document.js";
import { mapReferences, splitReference } from "./references.js";

const PREFIX = "#/components/schemas/";

/** A schema's definitions by name, and its root under `undefined`. */
type Parts = Map<string | undefined, JsonSchema>;

/** Who uses a schema. */
interface User {
  readonly where: string;
  /** Names the parts that have no name. */
  readonly hint: string;
  readonly side: Side;
}

interface Component {
  /** Stands in its references until all are known. */
  readonly id: string;
  readonly ownName: string | undefined;
  schema: JsonSchema;
  /** The first by the alphabet, so that no name depends on the order of `resources`. */
  user: User;
  isOutput: boolean;
}

/**
 * The document's named schemas. Inside a document, `#` is the document, so a schema's `$defs` and its references to
 * itself only work once they have moved here.
 */
export class Components {
  readonly #byContent = new Map<string, Component>();
  readonly #byReference = new Map<string, Component>();

  /** The schema as it can stand in the document. */
  adopt(schema: JsonSchema, user: User): JsonSchema {
    const { $schema: _dialect, $id: _id, $defs, definitions, ...root } = schema;
    const named = { ...(definitions as object), ...($defs as object) };
    const parts: Parts = new Map([[undefined, root], ...Object.entries<JsonSchema>(named)]);
    const reached = reachedFrom(undefined, parts);
    mapReferences({ allOf: [root, ...[...reached].map((key) => parts.get(key))] }, (reference) => {
      if (parts.has(splitReference(reference)[0])) return reference;
      throw new Error(`its reference ${reference} leads nowhere`);
    });
    const references = new Map([...reached].map((key) => [key, this.#enter(key, parts, user)]));
    const relink = (part: JsonSchema): JsonSchema =>
      mapReferences(part, (reference) => {
        const [key, rest] = splitReference(reference);
        return PREFIX + references.get(key)?.id + rest;
      });
    for (const [key, component] of references) component.schema = relink(parts.get(key) as JsonSchema);
    return reached.has(undefined) ? { $ref: PREFIX + references.get(undefined)?.id } : relink(root);
  }

  /** What a schema of this document stands for, if it is a reference. */
  resolve(schema: JsonSchema): JsonSchema {
    return this.#byReference.get(String(schema.$ref))?.schema ?? schema;
  }

  /**
   * Names the schemas, and puts the names into the references within `holder`. Where a schema's input differs from its
   * output, the output is `Book` and the input `BookInput`.
   */
  nameAll(
    holder: object,
    spell = (name: string): string => name.replace(/[^\w.-]/g, "_"),
    taken = new Set<string>(),
  ): Record<string, JsonSchema> {
    const all = [...this.#byContent.values()].sort((a, b) => compare(rankOf(a.user), rankOf(b.user)));
    const outputs = new Set(all.filter(({ isOutput }) => isOutput).map(({ ownName }) => ownName));
    const isTwin = ({ ownName, isOutput }: Component): boolean =>
      ownName !== undefined && !isOutput && outputs.has(ownName);
    const isMadeUp = (one: Component): number => Number(one.ownName === undefined || isTwin(one));
    const names = new Map<string, string>();
    // The names that authors chose go first.
    for (const one of all.toSorted((a, b) => isMadeUp(a) - isMadeUp(b))) {
      const name = freeName(spell(isTwin(one) ? `${one.ownName}Input` : (one.ownName ?? one.user.hint)), (other) =>
        taken.has(other),
      );
      taken.add(name);
      names.set(one.id, name);
    }
    const named = all.map(({ id, schema }) => [names.get(id) as string, schema] as const);
    const schemas = Object.fromEntries(named.sort(([a], [b]) => compare(a, b)));
    rename([holder, schemas], names);
    return schemas;
  }

  /** Two parts are one component only if they, and all that they refer to, are the same. */
  #enter(key: string | undefined, parts: Parts, user: User): Component {
    const content = JSON.stringify([key, ...reachedFrom(key, parts)].map((part) => [part, parts.get(part)]));
    const component = getOrCreate(this.#byContent, content, () => {
      const ownName = key === undefined || /^(?:__schema)?\d*$/.test(key) ? undefined : key;
      return { id: `\0${this.#byContent.size}`, ownName, schema: {}, user, isOutput: false };
    });
    this.#byReference.set(PREFIX + component.id, component);
    if (rankOf(user) < rankOf(component.user)) component.user = user;
    component.isOutput ||= user.side === "output";
    return component;
  }
}

function rankOf({ hint, where }: User): string {
  return `${hint} ${where}`;
}

function compare(one: string, other: string): number {
  return Number(one > other) - Number(one < other);
}

function rename(node: unknown, names: ReadonlyMap<string, string>): void {
  if (typeof node !== "object" || node === null) return;
  const holder = node as JsonSchema;
  if (typeof holder.$ref === "string") holder.$ref = holder.$ref.replace(/\0\d+/, (id) => names.get(id) ?? id);
  for (const member of node instanceof Map ? node.values() : Object.values(node)) rename(member, names);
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
