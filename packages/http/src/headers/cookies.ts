import { parseSetCookie, stringifySetCookie } from "cookie";
import { HttpSyntaxError, quoted } from "../errors.js";
import { tryDecode } from "../uri/decode.js";
import { escapeRawBytes } from "../uri/encode.js";
import { checkHeaderValue, isToken, trimBlanks } from "./syntax.js";

interface CookieOptions {
  path?: string;
  domain?: string;
  /** Whole seconds; 0 deletes the cookie. */
  maxAge?: number;
  expires?: Date;
  secure?: boolean;
  httpOnly?: boolean;
  sameSite?: "strict" | "lax" | "none" | "Strict" | "Lax" | "None";
  partitioned?: boolean;
}

const OPTIONS = ["path", "domain", "maxAge", "expires", "secure", "httpOnly", "sameSite", "partitioned"];

/**
 * A cookie to set. Its value may be any text, and is sent percent-encoded.
 *
 * @example
 * String(new NewCookie("theme", "dark", { path: "/", httpOnly: true })); // theme=dark; Path=/; HttpOnly
 */
export class NewCookie {
  readonly name: string;
  readonly value: string;
  #options: CookieOptions;
  #text: string;

  constructor(name: string, value: string, options: CookieOptions = {}) {
    if (!isToken(name)) throw new HttpSyntaxError(`${quoted(String(name))} is not a valid cookie name`);
    // A misspelt httpOnly or secure would otherwise leave the cookie unprotected in silence.
    const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
    if (unknown) throw new HttpSyntaxError(`${quoted(unknown)} is not a cookie attribute. Use ${OPTIONS.join(", ")}`);
    this.name = name;
    this.value = value;
    this.#options = { ...options, expires: options.expires && new Date(options.expires) };
    try {
      // The library reads sameSite in any letter case, though its types say otherwise.
      this.#text = stringifySetCookie(name, value, options as Omit<CookieOptions, "sameSite">);
    } catch (cause) {
      throw new HttpSyntaxError(`The cookie ${quoted(name)} cannot be set: ${quoted((cause as Error).message)}`);
    }
  }

  /** Reads one Set-Cookie line, which `toString` gives back unchanged. Throws `HttpSyntaxError` if it names no cookie. */
  static parse(text: string): NewCookie {
    checkHeaderValue("Set-Cookie", text);
    const { name, value = "", ...options } = parseSetCookie(text, { decode: (sent) => decodeCookie(unquoted(sent)) });
    const cookie = new NewCookie(name, value);
    // Written anew, another server's cookie would lose unknown attributes and have its value encoded our way.
    cookie.#text = trimBlanks(text);
    cookie.#options = options as CookieOptions;
    return cookie;
  }

  get path(): string | undefined {
    return this.#options.path;
  }

  get domain(): string | undefined {
    return this.#options.domain;
  }

  get maxAge(): number | undefined {
    return this.#options.maxAge;
  }

  get expires(): Date | undefined {
    return this.#options.expires && new Date(this.#options.expires);
  }

  get secure(): boolean {
    return Boolean(this.#options.secure);
  }

  get httpOnly(): boolean {
    return Boolean(this.#options.httpOnly);
  }

  get sameSite(): "strict" | "lax" | "none" | undefined {
    return this.#options.sameSite?.toLowerCase() as NewCookie["sameSite"];
  }

  get partitioned(): boolean {
    return Boolean(this.#options.partitioned);
  }

  /** The value of a Set-Cookie header. */
  toString(): string {
    return this.#text;
  }
}

/** A Cookie header by name, decoded. The first of a name counts. */
export function parseCookies(header: string | undefined): Map<string, string> {
  const cookies = new Map<string, string>();
  for (const [name, value] of cookiePairs(header)) if (!cookies.has(name)) cookies.set(name, decodeCookie(value));
  return cookies;
}

/** Each cookie of a Cookie header, without its quotes. `decodeCookie` decodes a value. */
export function cookiePairs(header: string | undefined): [name: string, encodedValue: string][] {
  return (header?.split(";") ?? []).flatMap((pair): [string, string][] => {
    const equals = pair.indexOf("=");
    if (equals < 0) return [];
    return [[fromUtf8(trimBlanks(pair.slice(0, equals))), fromUtf8(unquoted(trimBlanks(pair.slice(equals + 1))))]];
  });
}

/** Percent-decodes a value where it can be. */
export function decodeCookie(value: string): string {
  return tryDecode(value) ?? value;
}

function unquoted(value: string): string {
  return value.length > 1 && value.startsWith('"') && value.endsWith('"') ? value.slice(1, -1) : value;
}

/** Browsers send UTF-8, which Node hands over as one character for each byte. Other bytes stay Latin-1. */
function fromUtf8(text: string): string {
  return /[\x80-\xff]/.test(text) ? (tryDecode(escapeRawBytes(text.replaceAll("%", "%25"))) ?? text) : text;
}
