import { HttpSyntaxError, quoted } from "../errors.js";
import { readParameters, tokenOrQuotedString } from "../headers/parameters.js";
import { checkHeaderValue, isHeaderText, isToken, trimBlanks } from "../headers/syntax.js";

const ESSENCE = /^([^ \t/;]+)[ \t]*\/[ \t]*([^ \t;]+)/;

/**
 * A media type, or a range of them. Immutable.
 *
 * @example
 * const type = MediaType.parse("Text/HTML; Charset=UTF-8");
 * type.essence; // "text/html"
 * type.isCompatible("text/*"); // true
 */
export class MediaType {
  static readonly APPLICATION_JSON = "application/json";
  static readonly APPLICATION_JSON_PATCH_JSON = "application/json-patch+json";
  static readonly APPLICATION_MERGE_PATCH_JSON = "application/merge-patch+json";
  static readonly APPLICATION_PROBLEM_JSON = "application/problem+json";
  static readonly APPLICATION_XML = "application/xml";
  static readonly APPLICATION_ATOM_XML = "application/atom+xml";
  static readonly APPLICATION_XHTML_XML = "application/xhtml+xml";
  static readonly APPLICATION_OCTET_STREAM = "application/octet-stream";
  static readonly APPLICATION_FORM_URLENCODED = "application/x-www-form-urlencoded";
  static readonly MULTIPART_FORM_DATA = "multipart/form-data";
  static readonly TEXT_PLAIN = "text/plain";
  static readonly TEXT_CSV = "text/csv";
  static readonly TEXT_HTML = "text/html";
  static readonly TEXT_XML = "text/xml";
  static readonly SERVER_SENT_EVENTS = "text/event-stream";
  static readonly WILDCARD = "*/*";

  readonly type: string;
  readonly subtype: string;
  /** `type/subtype`, in lower case like both its halves. */
  readonly essence: string;
  /** By lower-case name. */
  readonly parameters: Readonly<Record<string, string>>;
  #text: string | undefined;

  constructor(type: string, subtype: string, parameters: Record<string, string> = {}) {
    if (!isEssence(type, subtype)) throw notMediaType(`${type}/${subtype}`);
    this.type = type.toLowerCase();
    this.subtype = subtype.toLowerCase();
    this.essence = `${this.type}/${this.subtype}`;
    const own: Record<string, string> = Object.create(null);
    for (const [name, value] of Object.entries(parameters)) {
      if (!isToken(name)) throw new HttpSyntaxError(`${quoted(name)} cannot name a parameter of a media type`);
      if (typeof value !== "string") throw new TypeError(`The media type parameter ${quoted(name)} must be a string`);
      checkHeaderValue(name, value);
      own[name.toLowerCase()] = value;
    }
    if (own.charset === "") delete own.charset;
    this.parameters = Object.freeze(own);
    Object.freeze(this);
  }

  /** Reads a Content-Type. Of a repeated parameter the first counts. Throws `HttpSyntaxError`. */
  static parse(text: string): MediaType {
    const read = readMediaType(text);
    if (!read) throw notMediaType(text);
    return read.type;
  }

  /** The `charset` parameter in lower case. */
  get charset(): string | undefined {
    return this.parameters.charset?.toLowerCase();
  }

  /** Whether this is one type rather than a range. */
  get isConcrete(): boolean {
    return !isWildcard(this.subtype);
  }

  /** Whether some type fits both. Either may be a range, also by suffix (`application/*+json`). Ignores parameters. */
  isCompatible(other: MediaType | string): boolean {
    const { type, subtype } = typeof other === "string" ? MediaType.parse(other) : other;
    if (type !== this.type && type !== "*" && this.type !== "*") return false;
    return subtype === this.subtype || covers(subtype, this.subtype) || covers(this.subtype, subtype);
  }

  /** Whether the type and all parameters are the same, in any order. Of the values, only a charset's case is ignored. */
  equals(other: MediaType | string | null | undefined): boolean {
    const that = typeof other === "string" ? readMediaType(other)?.type : other;
    if (that?.essence !== this.essence || that.charset !== this.charset) return false;
    const names = Object.keys({ ...this.parameters, ...that.parameters });
    return names.every((name) => name === "charset" || this.parameters[name] === that.parameters[name]);
  }

  /** An empty one removes the parameter. */
  withCharset(charset: string): MediaType {
    return new MediaType(this.type, this.subtype, { ...this.parameters, charset });
  }

  withoutParameter(name: string): MediaType {
    const { [name.toLowerCase()]: removed, ...rest } = this.parameters;
    return removed === undefined ? this : new MediaType(this.type, this.subtype, rest);
  }

  toString(): string {
    this.#text ??= Object.entries(this.parameters).reduce(
      (text, [name, value]) => `${text}; ${name}=${tokenOrQuotedString(value)}`,
      this.essence,
    );
    return this.#text;
  }
}

/**
 * Reads a type with its parameters up to the one named `last`, whose value is given apart.
 * It does not throw, since an error for each of a thousand damaged Accept entries would be slow.
 */
export function readMediaType(source: string, last?: string): { type: MediaType; lastValue?: string } | undefined {
  const text = trimBlanks(source);
  const [essence = "", type = "", subtype = ""] = ESSENCE.exec(text) ?? [];
  if (!isEssence(type, subtype) || !isHeaderText(text)) return undefined;
  const { parameters, end } = readParameters(text, essence.length);
  if (end < text.length) return undefined;
  const values: Record<string, string> = Object.create(null);
  let lastValue: string | undefined;
  for (const [name, value] of parameters) {
    if (value === undefined) return undefined;
    if (name === last) {
      lastValue = value;
      break;
    }
    values[name] ??= value;
  }
  return { type: new MediaType(type, subtype, values), lastValue };
}

function isEssence(type: string, subtype: string): boolean {
  return isToken(type) && isToken(subtype) && (type !== "*" || isWildcard(subtype));
}

function isWildcard(subtype: string): boolean {
  return subtype === "*" || subtype.startsWith("*+");
}

function covers(range: string, subtype: string): boolean {
  return isWildcard(range) && subtype.endsWith(range.slice(1));
}

function notMediaType(text: string): HttpSyntaxError {
  return new HttpSyntaxError(`${quoted(text)} is not a media type, which looks like type/subtype; name=value`);
}
