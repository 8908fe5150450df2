import type { File } from "node:buffer";
import { MediaType } from "guernsey/internal/http";
import { groupBy } from "../../support/collections.js";
import { Reading } from "./reading.js";

/** One value as the client sent it. Null is XML's `xsi:nil`. */
export type Sent = string | Part | Fields | Element | null;
export type Entry<Value = Sent> = readonly [name: string, value: Value];

/** A part of a multipart form that is more than text: a file, or a field that is labelled as JSON. */
export class Part {
  constructor(
    readonly value: string | File,
    readonly bytes: Buffer,
    readonly type: MediaType,
  ) {}
}

/** A form's fields, or what stands in the brackets after one name: `a[b][c]=1` gives `a` the field `b[c]`. */
export class Fields {
  constructor(
    readonly entries: Entry[] = [],
    readonly isInBrackets = true,
  ) {}

  /** As after `ids[]` and `ids[0]`. */
  get isList(): boolean {
    return this.isInBrackets && this.entries.every(([name]) => /^\d*(?:\[|$)/.test(name));
  }
}

/** An XML element, with its names as they were written. */
export class Element {
  constructor(
    readonly name: string,
    readonly attributes: readonly Entry<string>[],
    readonly children: readonly Entry[],
    readonly text: string,
  ) {}
}

const BRACKETS = /^([^[]*)\[([^[\]]*)\](\[.*\])?$/s;

/** `a[b][c]` as `a` and `b[c]`. */
export function splitBrackets(name: string): [outer: string, inner: string] | undefined {
  const [, outer, key, rest = ""] = BRACKETS.exec(name) ?? [];
  return outer === undefined ? undefined : [outer, key + rest];
}

/** Adds a field from brackets to the values of one name. */
export function addInBrackets(values: Sent[], entry: Entry): void {
  const last = values.at(-1);
  if (last instanceof Fields) last.entries.push(entry);
  else values.push(new Fields([entry]));
}

/** The values of each name. Brackets are part of a name where `opens` says no. */
export function membersOf({ entries }: Fields, opens: (name: string, outer: string) => boolean): Map<string, Sent[]> {
  const members = new Map<string, Sent[]>();
  for (const [name, value] of entries) {
    const split = splitBrackets(name);
    const isOpened = split !== undefined && opens(name, split[0]);
    const key = isOpened ? split[0] : name;
    const values = members.get(key) ?? [];
    members.set(key, values);
    if (isOpened) addInBrackets(values, [split[1], value]);
    else values.push(value);
  }
  return members;
}

/** What was sent for each item of a list: by repeating a name, with `[]`, or with an index, whose gaps are closed. */
export function itemsIn(sent: readonly Sent[], reading: Reading): Sent[][] {
  return sent.flatMap((one) => {
    if (!(one instanceof Fields && one.isList)) return [[one]];
    const { formFields } = reading.limits;
    const byIndex = groupBy(one.entries, (entry) => /^\d+/.exec(entry[0])?.[0] ?? entry);
    const items = [...byIndex].map(([index, entries]) => {
      if (typeof index === "string" && Number(index) >= formFields)
        throw reading.refusal(`has an index above ${formFields - 1} (limits.formFields).`);
      const values = [...membersOf(new Fields(entries), () => true).values()].flat();
      return { position: typeof index === "string" ? Number(index) : Number.MAX_VALUE, values };
    });
    return items.sort((a, b) => a.position - b.position).map(({ values }) => values);
  });
}
