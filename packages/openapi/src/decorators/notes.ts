import { type Class, getOrCreate, lineage, type MemberKey, type MemberModel } from "guernsey/internal/core";
import type { OperationOptions, ResponseOptions } from "./options.js";

/** What one decorator has said. */
export interface Note {
  readonly operation?: OperationOptions;
  readonly response?: ResponseOptions & { readonly status: number };
  readonly tag?: { readonly name: string; readonly description?: string };
  readonly hidden?: true;
}

/** A class's own notes are under the key `undefined`. */
const records = new WeakMap<object, Map<MemberKey | undefined, Note[]>>();

export function addNote(type: Class, key: MemberKey | undefined, note: Note): void {
  const ofClass = getOrCreate(records, type.prototype, () => new Map<MemberKey | undefined, Note[]>());
  // Decorators run from the bottom up.
  getOrCreate(ofClass, key, (): Note[] => []).unshift(note);
}

/** The notes of a member's class and then its own, one list for each class that they are written in, oldest first. */
export function notesOn({ owner, key }: Pick<MemberModel, "owner" | "key">): Note[][] {
  const classes = lineage(owner).reverse();
  return [undefined, key].flatMap((place) => classes.map((type) => records.get(type.prototype)?.get(place) ?? []));
}
