import { MediaType } from "guernsey/internal/http";
import type { ContainerRequestContext } from "../api/filters.js";
import { Request } from "../api/request.js";
import { ResourceInfo } from "../api/resource-info.js";
import { type Authentication, SecurityContext } from "../api/security-context.js";
import { UriInfo } from "../api/uri-info.js";
import { faultError } from "../errors/faults.js";
import { Exchange } from "../exchange/exchange.js";
import { answerWith } from "../exchange/result.js";
import { parseTarget } from "../matching/request-target.js";
import { HeaderMap } from "../response/header-map.js";
import { requireResponse } from "../response/provider-results.js";
import { refusal } from "../response/refusal.js";
import { Response, ResponseBuilder } from "../response/response.js";
import { cookiesOf } from "./http-headers.js";
import { ExchangeRequest } from "./request.js";
import { ExchangeResourceInfo } from "./resource-info.js";
import { ExchangeSecurityContext } from "./security-context.js";
import { ExchangeUriInfo } from "./uri-info.js";

export function propertiesOf(exchange: Exchange): Map<string | symbol, unknown> {
  return requestContextOf(exchange).properties;
}

export function requestContextOf(exchange: Exchange): ContainerRequestContext {
  exchange.requestContext ??= new ExchangeRequestContext(exchange);
  return exchange.requestContext;
}

class ExchangeRequestContext implements ContainerRequestContext {
  readonly #exchange: Exchange;
  #properties: Map<string | symbol, unknown> | undefined;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  get method(): string {
    return this.#exchange.method;
  }

  set method(method: string) {
    this.#beforeMatching("request.method").method = method.toUpperCase();
  }

  get uriInfo(): UriInfo {
    return new ExchangeUriInfo(this.#exchange);
  }

  get headers(): HeaderMap {
    return new HeaderMap(this.#exchange.headers);
  }

  get mediaType(): MediaType | undefined {
    return this.#exchange.mediaType;
  }

  get cookies(): ReadonlyMap<string, string> {
    return cookiesOf(this.#exchange);
  }

  get request(): Request {
    return new ExchangeRequest(this.#exchange);
  }

  get resourceInfo(): ResourceInfo {
    return new ExchangeResourceInfo(this.#exchange);
  }

  get properties(): Map<string | symbol, unknown> {
    this.#properties ??= new Map();
    return this.#properties;
  }

  get securityContext(): SecurityContext {
    return ExchangeSecurityContext.snapshot(this.#exchange);
  }

  set securityContext(authentication: Authentication) {
    this.#beforeResponse("request.securityContext").authentication = authentication;
  }

  getHeaderString(name: string): string | undefined {
    return this.headers.get(name);
  }

  setRequestUri(uri: string | URL): void {
    const exchange = this.#beforeMatching("request.setRequestUri");
    const base = this.uriInfo.baseUri.pathname;
    const { pathname, search } = this.uriInfo.resolve(uri);
    if (!`${pathname}/`.startsWith(base))
      throw refusal("no-resource", "The rewritten path lies outside this application.");
    const { authority, basePath } = exchange.target;
    exchange.target = { ...parseTarget(pathname.slice(base.length - 1) + search, 0), authority, basePath };
  }

  abortWith(response: Response | ResponseBuilder): void {
    requireResponse(response, "The caller of request.abortWith");
    answerWith(this.#beforeResponse("request.abortWith"), response);
  }

  #beforeMatching(what: string): Exchange {
    if (this.#exchange.stage === "pre-matching") return this.#exchange;
    throw faultError("wrong-stage", what, "matching has begun", "Mark the filter with @PreMatching");
  }

  #beforeResponse(what: string): Exchange {
    if (this.#exchange.stage !== "response") return this.#exchange;
    throw faultError("wrong-stage", what, "the request has been answered", "In a response filter, change the response");
  }
}
