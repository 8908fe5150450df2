import { HttpSyntaxError, quoted } from "../errors.js";
import { quotedString, readParameters, tokenOrQuotedString } from "./parameters.js";
import { checkHeaderName, checkHeaderValue, isHeaderText, isToken, splitHeaderList } from "./syntax.js";

/** The directives of Cache-Control (RFC 9111, 5861 and 8246). Ages are whole seconds. */
export interface CacheDirectives {
  /** `true`, or the names of the headers that a shared cache may not store. */
  private?: boolean | string[];
  public?: boolean;
  /** `true`, or the names of the headers that may not be reused without revalidation. */
  noCache?: boolean | string[];
  noStore?: boolean;
  noTransform?: boolean;
  mustRevalidate?: boolean;
  proxyRevalidate?: boolean;
  mustUnderstand?: boolean;
  immutable?: boolean;
  maxAge?: number;
  sMaxAge?: number;
  staleWhileRevalidate?: number;
  staleIfError?: number;
  /** `true` accepts a response however stale. */
  maxStale?: number | boolean;
  minFresh?: number;
  onlyIfCached?: boolean;
  /** Other directives by name; `true` for one without a value. */
  extensions?: Record<string, string | true>;
}

type Key = Exclude<keyof CacheDirectives, "extensions">;
type Kind = "flag" | "age" | "flag or age" | "flag or header names";

const KINDS: Record<Key, Kind> = {
  private: "flag or header names",
  public: "flag",
  noCache: "flag or header names",
  noStore: "flag",
  noTransform: "flag",
  mustRevalidate: "flag",
  proxyRevalidate: "flag",
  mustUnderstand: "flag",
  immutable: "flag",
  maxAge: "age",
  sMaxAge: "age",
  staleWhileRevalidate: "age",
  staleIfError: "age",
  maxStale: "flag or age",
  minFresh: "age",
  onlyIfCached: "flag",
};

const EXPECTED: Record<Kind, string> = {
  flag: "true or false",
  age: "a whole number of seconds, 0 or more",
  "flag or age": "true, false or a whole number of seconds, 0 or more",
  "flag or header names": "true, false or a list of header names",
};

function wireName(key: string): string {
  return key === "sMaxAge" ? "s-maxage" : key.replace(/[A-Z]/g, "-$&").toLowerCase();
}

let keysByWireName: Map<string, Key> | undefined;

function keyOf(name: string): Key | undefined {
  // Made at first use, so that a bundler can drop this module.
  keysByWireName ??= new Map(Object.keys(KINDS).map((key) => [wireName(key), key as Key]));
  return keysByWireName.get(name);
}

/** The header's text. Throws a TypeError for directives that cannot be meant. */
export function formatDirectives({ extensions = {}, ...standard }: CacheDirectives): string {
  if (standard.public && standard.private === true) {
    throw new TypeError("Cache-Control cannot be both public and private");
  }
  const members = Object.entries(standard).map(([key, value]) => formatDirective(key, value));
  for (const [name, value] of Object.entries(extensions)) {
    if (!isToken(name) || keyOf(name.toLowerCase())) {
      throw new HttpSyntaxError(`${quoted(name)} cannot name a Cache-Control extension`);
    }
    if (value !== true) checkHeaderValue(name, value);
    members.push(value === true ? name : `${name}=${tokenOrQuotedString(value)}`);
  }
  return members.filter(Boolean).join(", ");
}

function formatDirective(key: string, value: unknown): string | undefined {
  if (!Object.hasOwn(KINDS, key)) {
    throw new TypeError(`${quoted(key)} is not a cache directive. Use ${Object.keys(KINDS).join(", ")} or extensions`);
  }
  const kind = KINDS[key as Key];
  const name = wireName(key);
  if (value === undefined) return undefined;
  if (typeof value === "boolean" && kind !== "age") return value ? name : undefined;
  if (Number.isSafeInteger(value) && Number(value) >= 0 && kind.endsWith("age")) return `${name}=${value}`;
  if (Array.isArray(value) && kind === "flag or header names") {
    for (const header of value) checkHeaderName(header);
    return value.length > 0 ? `${name}=${quotedString(value.join(", "))}` : name;
  }
  throw new TypeError(`The cache directive ${key} must be ${EXPECTED[kind]}`);
}

/** Of a repeated directive the first counts, and of public and private the stricter (RFC 9111 4.2.1). */
export function parseDirectives(text: string): CacheDirectives {
  const standard: Partial<Record<Key, unknown>> = {};
  const extensions: Record<string, string | true> = Object.create(null);
  for (const member of splitHeaderList(text)) {
    const { parameters, end } = readParameters(`;${member}`, 0);
    const [directive, second] = parameters;
    if (!directive || second || end <= member.length || !isHeaderText(member)) throw notDirective(member);
    const [name, value] = directive;
    const key = keyOf(name);
    if (key) standard[key] ??= parseValue(KINDS[key], value, member);
    else extensions[name] ??= value ?? true;
  }
  if (standard.private === true) delete standard.public;
  return { ...standard, ...(Object.keys(extensions).length > 0 && { extensions }) } as CacheDirectives;
}

function parseValue(kind: Kind, value: string | undefined, member: string): boolean | number | string[] {
  if (value === undefined) {
    if (kind !== "age") return true;
  } else if (kind === "flag or header names") {
    const names = splitHeaderList(value);
    return names.length > 0 ? names : true;
  } else if (kind !== "flag" && /^\d+$/.test(value)) {
    return Math.min(Number(value), Number.MAX_SAFE_INTEGER);
  }
  throw notDirective(member);
}

function notDirective(member: string): HttpSyntaxError {
  return new HttpSyntaxError(`${quoted(member)} is not a valid Cache-Control directive`);
}
