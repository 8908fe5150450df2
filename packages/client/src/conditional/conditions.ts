import type { RequestOptions } from "../options.js";
import { checkKeys } from "../settings.js";

export const CONDITION_OPTIONS = "onlyIfChanged onlyIfUnchanged onlyIfMissing onlyIfPresent conditions";

const TAG = /^(W\/)?"[!#-~\x80-\xff]*"$/;

/** Puts the conditions asked for into the headers, or throws: a condition is never dropped or weakened. */
export function addConditions(headers: Headers, options: RequestOptions, isRead: boolean, item?: unknown): void {
  // An undefined version counts as asked for. It is what `result.etag` gives when the server sent no tag.
  const asked = CONDITION_OPTIONS.split(" ").filter(
    (name) =>
      options[name as "conditions"] ||
      (/changed/i.test(name) && name in options && options[name as "onlyIfChanged"] !== false),
  );
  const [name] = asked;
  if (!name) return;
  const given = [...asked, ...[...headers.keys()].filter((name) => /^if-.*(match|since)$/.test(name))];
  const contradiction = () => new TypeError(`${given.join(" and ")} cannot be combined`);
  if (given.length > 1 && !/^onlyIf(Changed|Unchanged),onlyIfPresent$/.test(given.join())) throw contradiction();

  if (options.onlyIfMissing) headers.set("if-none-match", "*");
  if (options.onlyIfPresent) headers.set("if-match", "*");
  if (options.conditions) addRawConditions(headers, options.conditions);

  if (name !== "onlyIfChanged" && name !== "onlyIfUnchanged") return;
  const { etag, lastModified } = validatorsOf(options[name], item);
  const unchanged = name === "onlyIfUnchanged";
  if (etag) {
    if (unchanged && etag.startsWith("W/")) throw new TypeError(`${name} needs a strong ETag, but ${whyWeak(etag)}`);
    headers.set(unchanged ? "if-match" : "if-none-match", etag);
  } else if (lastModified && (unchanged || isRead)) {
    // Beside If-Match, a server would ignore the date.
    if (unchanged && options.onlyIfPresent) throw contradiction();
    headers.set(unchanged ? "if-unmodified-since" : "if-modified-since", httpDate(lastModified));
  } else {
    throw new TypeError(`${name} needs an ETag, but has none`);
  }
}

export function whyWeak(etag: string): string {
  return `${etag} is weak, perhaps from a compressing proxy`;
}

function addRawConditions(headers: Headers, conditions: object): void {
  checkKeys(conditions, "ifMatch ifNoneMatch ifModifiedSince ifUnmodifiedSince");
  for (const [key, value] of Object.entries(conditions)) {
    if (!value) throw new TypeError(`${key} needs a value`);
    headers.set(key.replace(/[A-Z]/g, "-$&"), value instanceof Date ? httpDate(value) : value);
  }
}

function validatorsOf(version: unknown, item: unknown): { etag?: string; lastModified?: Date } {
  const isTag = typeof version === "string" || "weak" in Object(version);
  const source = version === true ? { etag: Object(item).etag } : isTag ? { etag: version } : version;
  const { etag, lastModified } = Object(source);
  const text = `${etag ?? ""}`;
  if (!text) return { lastModified };
  // A tag kept in a JSON field has often lost its quotes.
  const tag = TAG.test(text) ? text : `"${text}"`;
  if (!TAG.test(tag)) throw new TypeError(`Invalid ETag ${JSON.stringify(text)}`);
  return { etag: tag };
}

/** Takes ISO text too, which is what a result's date becomes in JSON. A server would ignore "Invalid Date". */
function httpDate(value: Date | string): string {
  const date = new Date(value);
  if (Number.isNaN(+date)) throw new TypeError("Invalid date");
  return date.toUTCString();
}
