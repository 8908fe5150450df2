import { writeJson } from "../exchange/integers.js";
import { appendPath, type PathValues, textOf } from "../urls.js";
import type { Route, Style } from "./routes.js";

export type Values = Readonly<Record<string, unknown>>;

const DELIMITERS: Partial<Record<Style, string>> = { comma: ",", space: "%20", pipe: "%7C" };
const VARIABLE = /{([^}]+)}/g;

export function countVariables({ path = "" }: Route): number {
  return path.match(VARIABLE)?.length ?? 0;
}

/** The URL of a route below `base`, with the path's values in their order. */
export function urlOf(
  base: string,
  route: Route,
  values: readonly unknown[],
  matrix: Values = {},
  query: Values = {},
): string {
  const filled: Record<string, unknown> = {};
  let index = 0;
  const template = (route.path ?? "").replace(VARIABLE, (_, name: string) => {
    const value = values[index++];
    const style = route.styles?.[`path ${name}`];
    const items = style === "comma" ? (value as unknown[]) : [style === "json" ? writeJson(value) : value];
    // An empty list gets a variable with no value, and so is refused like an empty text.
    return Array.from({ length: items.length || 1 }, (_, item) => {
      const key = item > 0 || Object.hasOwn(filled, name) ? `${name}.${index}.${item}` : name;
      filled[key] = items[item];
      return `{${key}}`;
    }).join();
  });
  const url = new URL(appendPath(base, template, filled as PathValues));
  for (const pair of pairsOf(route, "matrix", matrix)) url.pathname += `;${pair}`;
  // A call's value replaces a locator's. The others are not parsed, since that would escape their commas.
  const isReplaced = (pair: string): boolean =>
    query[decodeURIComponent(pair.replace(/(?:%5B|=).*/, ""))] !== undefined;
  const kept = url.search
    .slice(1)
    .split("&")
    .filter((pair) => pair && !isReplaced(pair));
  url.search = [...kept, ...pairsOf(route, "query", query)].join("&");
  return url.href;
}

/** Headers as text. One that is undefined stays so, and removes the client's. */
export function headersOf({ styles }: Route, headers: Values = {}): Record<string, string | undefined> {
  const text = (name: string, value: unknown): string =>
    styles?.[`header ${name}`] === "json"
      ? writeJson(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
      : [value]
          .flat()
          .map((item) => textOf(item, name))
          .join(", ");
  const entries = headers instanceof Headers ? [...headers] : Object.entries(headers);
  return Object.fromEntries(entries.map(([name, value]) => [name, value == null ? undefined : text(name, value)]));
}

/** The body in the form that `encodeBody` sends as it is. */
export function bodyOf(route: Route, body: unknown): unknown {
  if (body === undefined || route.body === "raw") return body;
  if (route.body === "json") return writeJson(body);
  if (route.body === "form") return pairsOf(route, "form", body as Values).join("&");
  const form = new FormData();
  for (const [name, value] of Object.entries(body as Values)) {
    const files = [value].flat().filter((item) => item instanceof Blob);
    for (const file of files) form.append(name, file);
    if (files.length > 0) continue;
    for (const [key, text] of new URLSearchParams(pairsOf(route, "form", { [name]: value }).join("&")))
      form.append(key, text);
  }
  return form;
}

/** Each `name=value`, escaped. */
function pairsOf({ styles }: Route, place: string, values: Values): string[] {
  const escaped = (name: string, value: unknown): string => encodeURIComponent(textOf(value, name));
  const pairs = (name: string, value: unknown, style: Style | undefined): string[] => {
    if (value === undefined || value === null) return [];
    if (style === "brackets" && typeof value === "object" && !(value instanceof Date))
      return Object.entries(value).flatMap(([key, member]) => pairs(`${name}[${key}]`, member, style));
    const texts = (style === "json" ? [writeJson(value)] : [value].flat()).map((item) => escaped(name, item));
    const delimiter = style && DELIMITERS[style];
    return (delimiter ? [texts.join(delimiter)] : texts).map((text) => `${encodeURIComponent(name)}=${text}`);
  };
  return Object.entries(values).flatMap(([name, value]) => pairs(name, value, styles?.[`${place} ${name}`]));
}
