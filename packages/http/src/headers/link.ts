import { HttpSyntaxError, quoted } from "../errors.js";
import { encodeComponent, encodeUriReference } from "../uri/encode.js";
import { readLinks } from "./link-list.js";
import { type Parameter, quotedString } from "./parameters.js";
import { isToken } from "./syntax.js";

const PRINTABLE_ASCII = /^[ -~]*$/;
const EXTENDED_VALUE = /^utf-8'[^']*'(.*)$/i;

/** A `rel` alone, or all of a link's parameters. */
export type LinkParameters =
  string | { rel: string; title?: string; type?: string; [other: string]: string | undefined };

/**
 * A typed link (RFC 8288). Immutable.
 *
 * @example
 * String(new Link("/books?page=2", "next")); // </books?page=2>; rel="next"
 */
export class Link {
  readonly uri: string;
  /** One relation type, or several with spaces between. */
  readonly rel: string;
  readonly title: string | undefined;
  readonly type: string | undefined;
  /** All of them, `rel` included, by lower-case name. */
  readonly parameters: Readonly<Record<string, string>>;
  readonly #text: string;

  constructor(uri: string | URL, parameters: LinkParameters) {
    this.uri = String(uri);
    const own: Record<string, string> = Object.create(null);
    for (const [name, value] of Object.entries(typeof parameters === "string" ? { rel: parameters } : parameters)) {
      if (!isToken(name) || name.endsWith("*"))
        throw new HttpSyntaxError(`${quoted(name)} cannot name a link parameter`);
      if (value !== undefined) own[name.toLowerCase()] = value;
    }
    if (!isRel(own.rel)) {
      throw new HttpSyntaxError(`The link to ${quoted(this.uri)} needs a rel in ASCII, such as "next"`);
    }
    this.rel = own.rel;
    this.title = own.title;
    this.type = own.type;
    this.parameters = Object.freeze(own);
    this.#text = [`<${encodeUriReference(this.uri)}>`, ...Object.entries(own).map(formatParameter)].join("; ");
    Object.freeze(this);
  }

  /** Reads exactly one link. Throws `HttpSyntaxError`. */
  static parse(text: string): Link {
    const [link, second] = readLinks(text);
    if (!link || second) throw new HttpSyntaxError(`${quoted(text)} does not hold exactly one link`);
    return new Link(link.uri, decodeParameters(link.parameters));
  }

  /** Reads a Link header, but for links with no usable `rel`, which mean nothing. Throws `HttpSyntaxError`. */
  static parseAll(header: string): Link[] {
    return readLinks(header).flatMap(({ uri, parameters }) => {
      const decoded = decodeParameters(parameters);
      return isRel(decoded.rel) ? new Link(uri, decoded) : [];
    });
  }

  /** The relation types in `rel`, one by one. */
  get rels(): string[] {
    return this.rel.split(" ").filter(Boolean);
  }

  toString(): string {
    return this.#text;
  }
}

function isRel(rel: string | undefined): rel is string {
  return !!rel && PRINTABLE_ASCII.test(rel);
}

function formatParameter([name, value]: [string, string]): string {
  return PRINTABLE_ASCII.test(value) ? `${name}=${quotedString(value)}` : `${name}*=UTF-8''${encodeComponent(value)}`;
}

/** The first of a name counts, and RFC 8187's `title*` replaces `title` if it can be decoded. */
function decodeParameters(parameters: Parameter[]): { rel: string } {
  const plain: Record<string, string> = Object.create(null);
  const extended: Record<string, string | undefined> = Object.create(null);
  for (const [name, value = ""] of parameters) {
    if (!name.endsWith("*")) plain[name] ??= value;
    else if (/[^*]\*$/.test(name)) extended[name.slice(0, -1)] ??= decodeExtended(value);
  }
  for (const [name, value] of Object.entries(extended)) if (value !== undefined) plain[name] = value;
  return plain as { rel: string };
}

function decodeExtended(value: string): string | undefined {
  const encoded = EXTENDED_VALUE.exec(value)?.[1];
  try {
    return encoded && decodeURIComponent(encoded);
  } catch {
    return undefined;
  }
}
