import { type CurrentValidators, MediaType } from "guernsey/internal/http";
import type { ReaderInterceptor, WriterInterceptor } from "../api/entity-providers.js";
import type { ContainerRequestContext, ContainerResponseFilter } from "../api/filters.js";
import { ResourceInfo } from "../api/resource-info.js";
import type { Authentication } from "../api/security-context.js";
import { MediaTypeCache } from "../matching/media-type-cache.js";
import type { Selection } from "../matching/method-set.js";
import { parseTarget } from "../matching/request-target.js";
import type { Hop } from "../matching/router.js";
import type { Trace } from "../matching/trace.js";
import type { HeaderRecord } from "../response/header-map.js";
import type { Class } from "../support/classes.js";
import { Lifetime } from "./lifetime.js";
import type { Limits } from "./limits.js";
import { OutgoingResponse } from "./outgoing.js";
import type { Transport } from "./transport.js";

/** What one application's requests share. */
export interface Settings {
  readonly prefix: string;
  readonly prefixSegments: number;
  readonly baseUri: URL | undefined;
  readonly bodyLimit: number;
  readonly limits: Limits;
  readonly challenge: string;
  readonly sseHeartbeat: number;
  readonly mediaTypes: MediaTypeCache;
  /** How each `@Context` type is computed. */
  readonly contexts: Map<unknown, (exchange: Exchange) => unknown>;
  /** Ends each event stream that is open. */
  readonly eventStreams: Set<() => void>;
  /** Turns true when a shared object is given a `@Context` object. Only then are requests tracked across awaits. */
  tracksRequests: boolean;
  isClosing: boolean;
}

/** The providers that apply to a request, as far as it has been matched. */
export interface Interception {
  readonly responseFilters: readonly ContainerResponseFilter[];
  readonly readerInterceptors: readonly ReaderInterceptor[];
  readonly writerInterceptors: readonly WriterInterceptor[];
}

/** How the chosen method's decorators bear on preconditions. */
export interface ConditionalRules {
  /** Matches the suffixes, with the closing quote, that tell representations' tags apart. */
  readonly suffixPattern: RegExp | undefined;
  suffixFor(type: MediaType | undefined): string;
}

const NO_TARGET = parseTarget("", 0);

/** The state of one request. Whatever most requests do not need is made on demand, with `once`. */
export class Exchange {
  method: string;
  readonly headers: HeaderRecord;
  target = NO_TARGET;
  stage: "pre-matching" | "matching" | "response" = "pre-matching";
  trace: Trace | undefined = undefined;

  /** The innermost match. */
  hop: Hop | undefined = undefined;
  /** The match of the class or member whose values are being bound. */
  askingHop: Hop | undefined = undefined;
  /** The resource that the next member runs on: its class until it is needed, or what a locator returned. */
  resource: Class | object | undefined = undefined;
  /** Outermost first. */
  readonly matchedResources: object[] = [];
  selection: Selection | undefined = undefined;
  resourceInfo: ResourceInfo | undefined = undefined;
  authentication: Authentication | undefined = undefined;
  requestContext: ContainerRequestContext | undefined = undefined;
  bodyLimit: number;

  conditionalRules: ConditionalRules | undefined = undefined;
  needsPrecondition = false;
  /** What `@Validators` gave for a read. */
  validators: CurrentValidators | undefined = undefined;
  /** True while `@AutoETag` asks the resource's GET on behalf of a write. */
  isProbing = false;
  releaseTurn: (() => void) | undefined = undefined;

  vary: string | undefined = undefined;
  /** Once set, no further step runs. */
  outgoing: OutgoingResponse | undefined = undefined;
  isStreaming = false;

  #isSettled = false;
  #lifetime: Lifetime | undefined;
  #made: Map<unknown, unknown> | undefined;

  constructor(
    readonly transport: Transport,
    readonly settings: Settings,
    public interception: Interception,
  ) {
    this.method = transport.method;
    this.headers = transport.headers;
    this.bodyLimit = settings.bodyLimit;
  }

  /** For the runtime's own lower-case names; a name from elsewhere goes through `HeaderMap`. */
  header(name: string): string | undefined {
    const value = this.headers[name];
    return typeof value === "object" ? value.join(", ") : value;
  }

  /** The request's Content-Type. Throws `HttpSyntaxError` if it is malformed. */
  get mediaType(): MediaType | undefined {
    const header = this.headers["content-type"];
    return header ? this.settings.mediaTypes.parse(String(header)) : undefined;
  }

  /** What `make` gives, made at most once for this request. */
  once<T>(make: (exchange: Exchange) => T): T {
    this.#made ??= new Map();
    let value = this.#made.get(make) as T | undefined;
    if (value === undefined) {
      value = make(this);
      this.#made.set(make, value);
    }
    return value;
  }

  answer(status: number, entity: unknown, fields: HeaderRecord): OutgoingResponse {
    this.outgoing = new OutgoingResponse(status, entity, fields, this.settings.mediaTypes);
    return this.outgoing;
  }

  onEnd(cleanup: () => unknown): void {
    this.#lifetime ??= new Lifetime(this.transport, this.#isSettled);
    this.#lifetime.add(cleanup);
  }

  /** The pipeline has handed its response over. */
  settle(): void {
    this.#isSettled = true;
    this.#lifetime?.settle();
  }

  get isOver(): boolean {
    return this.#isSettled && (!this.isStreaming || this.transport.isClosed);
  }
}
