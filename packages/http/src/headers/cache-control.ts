import { type CacheDirectives, formatDirectives, parseDirectives } from "./cache-directives.js";

/**
 * A Cache-Control header. Immutable; a directive that was not given is undefined.
 *
 * @example
 * String(new CacheControl({ private: true, maxAge: 300 })); // private, max-age=300
 */
export class CacheControl implements CacheDirectives {
  declare readonly private?: boolean | string[];
  declare readonly public?: boolean;
  declare readonly noCache?: boolean | string[];
  declare readonly noStore?: boolean;
  declare readonly noTransform?: boolean;
  declare readonly mustRevalidate?: boolean;
  declare readonly proxyRevalidate?: boolean;
  declare readonly mustUnderstand?: boolean;
  declare readonly immutable?: boolean;
  declare readonly maxAge?: number;
  declare readonly sMaxAge?: number;
  declare readonly staleWhileRevalidate?: number;
  declare readonly staleIfError?: number;
  declare readonly maxStale?: number | boolean;
  declare readonly minFresh?: number;
  declare readonly onlyIfCached?: boolean;
  declare readonly extensions?: Record<string, string | true>;
  readonly #text: string;

  constructor(directives: CacheDirectives) {
    this.#text = formatDirectives(directives);
    Object.freeze(Object.assign(this, directives));
  }

  /** Reads a request's or a response's header. Throws `HttpSyntaxError` for a malformed directive. */
  static parse(text: string): CacheControl {
    return new CacheControl(parseDirectives(text));
  }

  toString(): string {
    return this.#text;
  }
}
