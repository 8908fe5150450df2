import {
  checkHeaderName,
  checkHeaderValue,
  encodeDisposition,
  formatHttpDate,
  HttpSyntaxError,
} from "guernsey/internal/http";
import { extend } from "../support/collections.js";

/** Header fields by lower-case name. */
export type HeaderRecord = Record<string, string | string[] | undefined>;

/** Text, a date, or a value that writes itself as a header does: `EntityTag`, `MediaType`, `URL` and the like. */
export type HeaderValue = string | number | Date | { toString(): string };

const NO_FIELDS: HeaderRecord = {};

export function copyFields(fields: HeaderRecord): HeaderRecord {
  return extend(fields, NO_FIELDS);
}

const SINGLE_FIELDS = new Set([
  "content-disposition",
  "content-length",
  "content-location",
  "content-range",
  "content-type",
  "date",
  "etag",
  "expires",
  "last-modified",
  "location",
  "retry-after",
]);

/** The headers of a request or a response, with the methods of the platform's `Headers`. */
export class HeaderMap {
  /** @internal */
  readonly record: HeaderRecord;

  /** @internal */
  constructor(record: HeaderRecord) {
    this.record = record;
  }

  /** The field's lines joined by commas, or undefined if there is none. */
  get(name: string): string | undefined {
    const value = this.#lines(name.toLowerCase());
    return Array.isArray(value) ? value.join(", ") : value;
  }

  /** The field's lines one by one, as `Set-Cookie` needs. */
  getAll(name: string): string[] {
    return [this.#lines(name.toLowerCase()) ?? []].flat();
  }

  has(name: string): boolean {
    return this.#lines(name.toLowerCase()) !== undefined;
  }

  /** A list gives one line for each of its values. */
  set(name: string, value: HeaderValue): void {
    this.record[fieldName(name)] = fieldLines(name, value);
  }

  /** Adds a line. A field that can have only one, such as Content-Type, is replaced. */
  append(name: string, value: HeaderValue): void {
    const key = fieldName(name);
    const lines = fieldLines(name, value);
    const before = this.#lines(key);
    this.record[key] = before === undefined || SINGLE_FIELDS.has(key) ? lines : [before, lines].flat();
  }

  delete(name: string): void {
    delete this.record[name.toLowerCase()];
  }

  *[Symbol.iterator](): IterableIterator<[name: string, value: string]> {
    for (const name of Object.keys(this.record)) {
      for (const value of this.getAll(name)) yield [name, value];
    }
  }

  #lines(key: string): string | string[] | undefined {
    return Object.hasOwn(this.record, key) ? this.record[key] : undefined;
  }
}

function fieldName(name: string): string {
  checkHeaderName(name);
  const key = name.toLowerCase();
  if (key === "__proto__") throw new HttpSyntaxError("A header cannot be named __proto__");
  return key;
}

function fieldLines(name: string, value: HeaderValue): string | string[] {
  return Array.isArray(value) ? value.map((line) => fieldValue(name, line)) : fieldValue(name, value);
}

function fieldValue(name: string, value: HeaderValue): string {
  if (typeof value !== "string" && (value?.toString ?? Object.prototype.toString) === Object.prototype.toString) {
    throw new TypeError(`The header ${name} needs text, a number, a date or an object with its own toString`);
  }
  const given = value instanceof Date ? formatHttpDate(value) : value.toString();
  const text = name.toLowerCase() === "content-disposition" ? encodeDisposition(given) : given;
  checkHeaderValue(name, text);
  return text;
}

/** Joins two Vary fields, naming each header once. */
export function mergeVary(first: string | readonly string[] | undefined, second: string | readonly string[]): string {
  if (first === undefined && typeof second === "string") return second;
  const names = new Map<string, string>();
  for (const entry of `${first ?? ""},${second}`.split(",")) {
    const name = entry.trim();
    if (name && !names.has(name.toLowerCase())) names.set(name.toLowerCase(), name);
  }
  return names.has("*") ? "*" : [...names.values()].join(", ");
}

/** A database's clock may be a little ahead of ours. Changing its dates would fail honest If-Unmodified-Since. */
const CLOCK_TOLERANCE_MILLISECONDS = 60_000;

/** RFC 9110 8.8.2.1: a date in the future would pass for unmodified through every change until then. */
export function formatLastModified(date: Date): string {
  return formatHttpDate(date.getTime() > Date.now() + CLOCK_TOLERANCE_MILLISECONDS ? new Date() : date);
}
