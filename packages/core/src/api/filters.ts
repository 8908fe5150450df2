import { MediaType } from "guernsey/internal/http";
import { HeaderMap } from "../response/header-map.js";
import { Response, ResponseBuilder } from "../response/response.js";
import type { Class } from "../support/classes.js";
import { Request } from "./request.js";
import { ResourceInfo } from "./resource-info.js";
import { type Authentication, SecurityContext } from "./security-context.js";
import { UriInfo } from "./uri-info.js";

/** The request, as filters see it. */
export interface ContainerRequestContext {
  /** Only a `@PreMatching` filter may change it. */
  method: string;
  readonly uriInfo: UriInfo;
  /** Changes are seen by all that follows. */
  readonly headers: HeaderMap;
  readonly mediaType: MediaType | undefined;
  readonly cookies: ReadonlyMap<string, string>;
  readonly request: Request;
  readonly resourceInfo: ResourceInfo;
  /** Room for values that the filters and interceptors of one request pass to each other. */
  readonly properties: Map<string | symbol, unknown>;
  get securityContext(): SecurityContext;
  set securityContext(authentication: Authentication);
  getHeaderString(name: string): string | undefined;
  /** Changes the path and query, in a `@PreMatching` filter. A relative URI is resolved against the base URI. */
  setRequestUri(uri: string | URL): void;
  /** Answers the request: no further request filter and no resource code runs. */
  abortWith(response: Response | ResponseBuilder): void;
}

/** The response, as filters see it before its entity is written. */
export interface ContainerResponseContext {
  status: number;
  entity: unknown;
  readonly headers: HeaderMap;
  get mediaType(): MediaType | undefined;
  set mediaType(type: MediaType | string | undefined);
}

/** A provider that runs before resource code. */
export interface ContainerRequestFilter {
  filterRequest(request: ContainerRequestContext): void | Promise<void>;
}

/** A provider that runs on every response, aborted and mapped ones too. */
export interface ContainerResponseFilter {
  filterResponse(request: ContainerRequestContext, response: ContainerResponseContext): void | Promise<void>;
}

/** Lets a dynamic feature add filters and interceptors to one method. */
export interface FeatureContext {
  register(provider: Class | object, priority?: number): void;
}

/** A provider that is asked once for each resource method. */
export interface DynamicFeature {
  configure(resourceInfo: ResourceInfo, context: FeatureContext): void;
}
