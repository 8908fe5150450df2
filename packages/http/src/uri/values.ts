import { quoted } from "../errors.js";
import { type Component, IP_LITERAL } from "./components.js";
import { encodeComponent } from "./encode.js";

/** What can stand in a URI. A date is written in ISO 8601, and any other object by its own `toString`. */
export type UriValue = string | number | bigint | boolean | { toString(): string };

export function isRecord(value: unknown): value is Record<string, UriValue | undefined> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || (prototype === Object.prototype && !Object.hasOwn(value, "toString"));
}

/** `name` says whose value it is, should it have no text. */
export function textOf(value: UriValue | null | undefined, name: string): string {
  if (value === undefined || value === null || value.toString === Object.prototype.toString || !value.toString) {
    throw new TypeError(`The URI needs a value for ${quoted(name)}: text, a number or an object with its own toString`);
  }
  return value instanceof Date ? value.toISOString() : String(value);
}

/** What a value may keep: a path's slashes, or those and its valid escapes, as it is encoded already. */
export type Kept = "slashes" | "escapes" | undefined;

/** Encodes a value as data. */
export function encodeValue(component: Component, text: string, kept?: Kept): string {
  if (component === "scheme" || component === "port") return text.replace(/[{}]/g, encodeComponent);
  if (component === "host" && IP_LITERAL.test(text)) return text;
  let encoded = encodeComponent(text);
  if (component === "query") encoded = encoded.replaceAll("%20", "+");
  if (component === "path" && kept) encoded = encoded.replaceAll("%2F", "/");
  return kept === "escapes" ? encoded.replace(/%25(?=[\da-f]{2})/gi, "%") : encoded;
}
