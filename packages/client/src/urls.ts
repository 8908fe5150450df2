import type { Query, UrlValue } from "./options.js";

/** A list fills its variable with several segments. */
export type PathValues = Record<string, UrlValue | readonly UrlValue[]>;

// A regex after the name is allowed and ignored, so that a server's template can be used as it is.
const VARIABLE = /{ *([\w.-]+) *(?::(?:[^{}]|{[^{}]*})*)?}/g;
// What URL would read as something other than a path below the base, and the braces of a broken variable.
const NOT_A_SUBPATH = /[?#{}\\\t\r\n]|^\w+:\/\/|(^|\/)(\.|%2e){1,2}([/;]|$)/i;

export function appendPath(base: string, template: string, values: PathValues): string {
  const path = template.replace(VARIABLE, (_, name: string) => {
    const text = [values[name]]
      .flat()
      .map((value) => encodeURIComponent(textOf(value, name)))
      .join("/");
    // An empty value would address the parent: a delete of one item would take the whole collection.
    if (!text) throw new TypeError(`"${name}" needs a value`);
    return text;
  });
  if (NOT_A_SUBPATH.test(path)) throw new TypeError("A path cannot hold a host, query, stray brace or dot segment");
  const url = new URL(base);
  if (path) url.pathname = `${url.pathname.replace(/\/$/, "")}/${path.replace(/^\//, "")}`;
  return url.href;
}

export function withQuery(base: string, query: Query = {}): string {
  const url = new URL(base);
  const entries = Symbol.iterator in query ? [...query] : Object.entries(query);
  for (const [name] of entries) url.searchParams.delete(name);
  for (const [name, values] of entries) {
    for (const value of [values ?? []].flat()) url.searchParams.append(name, textOf(value, name));
  }
  return url.href;
}

/** A reference that a server sent, as a URL to ask for; undefined if it is not one of HTTP. */
export function resolveReference(reference: string, base: string): string | undefined {
  if (!URL.canParse(reference, base)) return undefined;
  const url = new URL(reference, base);
  url.username = url.password = url.hash = "";
  return /^https?:/.test(url.href) ? url.href : undefined;
}

export function textOf(value: unknown, name: string): string {
  if (value instanceof Date) return value.toISOString();
  if (/undefined|object|function/.test(typeof value)) throw new TypeError(`"${name}" needs a simple value`);
  return `${value}`;
}
