import {
  EntityTag,
  MediaType,
  parseAccept,
  parseEntityTagList,
  parseHttpDate,
  parseWeightedList,
} from "guernsey/internal/http";
import { HttpHeaders } from "../api/http-headers.js";
import { Preconditions } from "../conditional/preconditions.js";
import { malformedCondition } from "../conditional/refusals.js";
import { IncomingRequest } from "../request/incoming.js";
import { HeaderMap } from "../response/header-map.js";
import { exceptionFor } from "../response/refusal.js";
import { isRead } from "../support/verbs.js";

export class RequestHeaders extends HttpHeaders {
  readonly #request: IncomingRequest;
  readonly #preconditions: Preconditions;

  constructor(request: IncomingRequest, preconditions: Preconditions) {
    super();
    this.#request = request;
    this.#preconditions = preconditions;
  }

  get requestHeaders(): HeaderMap {
    return new HeaderMap(this.#request.headers);
  }

  getHeaderString(name: string): string | undefined {
    return this.requestHeaders.get(name);
  }

  getRequestHeader(name: string): string[] {
    const sent = this.#request.sentLines(name.toLowerCase());
    // Node has joined the lines; they are shown apart unless a filter has changed the header since.
    return sent.join(", ") === this.getHeaderString(name) ? sent : this.requestHeaders.getAll(name);
  }

  get mediaType(): MediaType | undefined {
    return this.#request.mediaType;
  }

  get language(): string | undefined {
    return this.#request.header("content-language");
  }

  get length(): number | undefined {
    const header = this.#request.header("content-length");
    return header === undefined ? undefined : Number(header);
  }

  get date(): Date | undefined {
    const time = parseHttpDate(this.#request.header("date") ?? "");
    return time === undefined ? undefined : new Date(time);
  }

  get acceptableMediaTypes(): MediaType[] {
    const accepted = parseAccept(this.#request.header("accept")).filter(({ q }) => q > 0);
    const wildcards = ({ essence }: MediaType): number => essence.split("*").length;
    return accepted.sort((a, b) => b.q - a.q || wildcards(a.type) - wildcards(b.type)).map(({ type }) => type);
  }

  get acceptableLanguages(): string[] {
    const languages = parseWeightedList(this.#request.header("accept-language") ?? "*");
    return languages.filter(({ q }) => q > 0).map(({ value }) => value);
  }

  get cookies(): ReadonlyMap<string, string> {
    return this.#request.cookies;
  }

  get ifMatch(): "*" | EntityTag[] | undefined {
    return this.#tags("If-Match", this.#preconditions.conditions.ifMatch);
  }

  get ifNoneMatch(): "*" | EntityTag[] | undefined {
    return this.#tags("If-None-Match", this.#preconditions.conditions.ifNoneMatch);
  }

  #tags(name: string, header: string | undefined): "*" | EntityTag[] | undefined {
    this.#preconditions.wasEvaluated = true;
    if (header === undefined) return undefined;
    const tags = parseEntityTagList(header);
    if (tags || isRead(this.#request.method)) return tags ?? [];
    throw exceptionFor(malformedCondition(name, header));
  }
}
