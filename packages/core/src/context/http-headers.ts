import {
  EntityTag,
  MediaType,
  parseAccept,
  parseCookies,
  parseEntityTagList,
  parseHttpDate,
  parseWeightedList,
} from "guernsey/internal/http";
import { HttpHeaders } from "../api/http-headers.js";
import { conditionsOf, headerLines } from "../conditional/conditions.js";
import { malformedCondition } from "../conditional/evaluate.js";
import { Exchange } from "../exchange/exchange.js";
import { isRead } from "../model/verbs.js";
import { HeaderMap } from "../response/header-map.js";
import { exceptionFor } from "../response/refusal.js";

export function cookiesOf(exchange: Exchange): ReadonlyMap<string, string> {
  return parseCookies(exchange.header("cookie"));
}

export class ExchangeHeaders extends HttpHeaders {
  readonly #exchange: Exchange;

  constructor(exchange: Exchange) {
    super();
    this.#exchange = exchange;
  }

  get requestHeaders(): HeaderMap {
    return new HeaderMap(this.#exchange.headers);
  }

  getHeaderString(name: string): string | undefined {
    return this.requestHeaders.get(name);
  }

  getRequestHeader(name: string): string[] {
    const sent = headerLines(this.#exchange.transport.rawHeaders, name.toLowerCase());
    // Node has joined the lines; they are shown apart unless a filter has changed the header since.
    return sent.join(", ") === this.getHeaderString(name) ? sent : this.requestHeaders.getAll(name);
  }

  get mediaType(): MediaType | undefined {
    return this.#exchange.mediaType;
  }

  get language(): string | undefined {
    return this.#exchange.header("content-language");
  }

  get length(): number | undefined {
    const header = this.#exchange.header("content-length");
    return header === undefined ? undefined : Number(header);
  }

  get date(): Date | undefined {
    const time = parseHttpDate(this.#exchange.header("date") ?? "");
    return time === undefined ? undefined : new Date(time);
  }

  get acceptableMediaTypes(): MediaType[] {
    const accepted = parseAccept(this.#exchange.header("accept")).filter(({ q }) => q > 0);
    const wildcards = ({ essence }: MediaType): number => essence.split("*").length;
    return accepted.sort((a, b) => b.q - a.q || wildcards(a.type) - wildcards(b.type)).map(({ type }) => type);
  }

  get acceptableLanguages(): string[] {
    const languages = parseWeightedList(this.#exchange.header("accept-language") ?? "*");
    return languages.filter(({ q }) => q > 0).map(({ value }) => value);
  }

  get cookies(): ReadonlyMap<string, string> {
    return cookiesOf(this.#exchange);
  }

  get ifMatch(): "*" | EntityTag[] | undefined {
    return this.#tags("If-Match", conditionsOf(this.#exchange).ifMatch);
  }

  get ifNoneMatch(): "*" | EntityTag[] | undefined {
    return this.#tags("If-None-Match", conditionsOf(this.#exchange).ifNoneMatch);
  }

  #tags(name: string, header: string | undefined): "*" | EntityTag[] | undefined {
    if (header === undefined) return undefined;
    const tags = parseEntityTagList(header);
    if (tags || isRead(this.#exchange.method)) return tags ?? [];
    throw exceptionFor(malformedCondition(name, header));
  }
}
