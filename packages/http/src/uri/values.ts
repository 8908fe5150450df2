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

/** Encodes a value as data. One that `isEncoded` keeps its valid escapes and, in a path, its slashes. */
export function encodeValue(component: Component, text: string, isEncoded = false): string {
  if (component === "scheme" || component === "port") return text.replace(/[{}]/g, encodeComponent);
  if (component === "host" && IP_LITERAL.test(text)) return text;
  const encoded = encodeComponent(text);
  const spaced = component === "query" ? encoded.replaceAll("%20", "+") : encoded;
  if (!isEncoded) return spaced;
  return (component === "path" ? spaced.replaceAll("%2F", "/") : spaced).replace(/%25(?=[\da-f]{2})/gi, "%");
}
