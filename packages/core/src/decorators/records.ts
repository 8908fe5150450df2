import "reflect-metadata";
import { CacheControl } from "guernsey/internal/http";
import type { Class, MemberKey } from "../support/classes.js";
import { getOrCreate } from "../support/collections.js";

export type ParameterPlace = "path" | "query" | "header" | "cookie" | "matrix" | "form";

/** Where a value comes from. `type` is the decorator's explicit argument, if it had one. */
export type Source =
  | { readonly kind: "parameter"; readonly place: ParameterPlace; readonly name: string; readonly type: unknown }
  | { readonly kind: "context" | "service" | "bean" | "entity"; readonly type: unknown };

export type Access =
  { readonly kind: "permit" | "deny" } | { readonly kind: "roles"; readonly roles: readonly string[] };

/** The identity of one `NameBinding`. */
export interface Binding {
  readonly name: string;
}

/** What the decorators on one class, member or parameter have said. */
export interface Annotations {
  path?: string;
  verb?: string;
  produces?: readonly string[];
  consumes?: readonly string[];
  locates?: () => unknown;
  source?: Source;
  defaultValue?: string;
  encoded?: true;
  bodyLimit?: number;
  access?: Access;
  bindings?: readonly Binding[];
  validators?: true;
  requirePrecondition?: true;
  autoETag?: true;
  cache?: CacheControl;
  provider?: true;
  priority?: number;
  stage?: "pre-matching" | "post-matching";
  catches?: readonly unknown[];
  supplies?: unknown;
  xmlRoot?: string;
  xmlMember?: { readonly kind: "element" | "attribute"; readonly name: string | undefined };
}

export interface Decorated {
  readonly own: Annotations;
  /** By position; for a class, those of its constructor. */
  readonly parameters: (Annotations | undefined)[];
}

export interface Misuse {
  readonly where: string;
  readonly problem: string;
  readonly remedy: string;
}

export interface ClassRecord extends Decorated {
  readonly members: Map<MemberKey, Decorated>;
  readonly misuses: Misuse[];
}

const records = new WeakMap<Class, ClassRecord>();

/** What was written on this very class; nothing inherited. */
export function recordOf(type: Class): ClassRecord | undefined {
  return records.get(type);
}

export function openRecord(type: Class): ClassRecord {
  return getOrCreate(records, type, () => ({ own: {}, parameters: [], members: new Map(), misuses: [] }));
}
