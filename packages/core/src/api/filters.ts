import { MediaType } from "guernsey/internal/http";
import { HeaderMap } from "../response/header-map.js";
import { ParsedResponse } from "../response/parsed-response.js";
import { Response, ResponseBuilder } from "../response/response.js";
import type { Added } from "../support/checks.js";
import type { Class } from "../support/classes.js";
import type { EntityBody } from "./entity-providers.js";
import { HttpHeaders } from "./http-headers.js";
import { Request } from "./request.js";
import { ResourceInfo } from "./resource-info.js";
import { type Authentication, SecurityContext } from "./security-context.js";
import { UriInfo } from "./uri-info.js";

/** The request, as filters see it. A resource can take it with `@Context`, to read what they have stored. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the class is only a token
export abstract class ContainerRequestContext {
  /** Only a `@PreMatching` filter may change it. */
  abstract method: string;
  abstract readonly uriInfo: UriInfo;
  /** Changes are seen by all that follows. */
  abstract readonly headers: HeaderMap;
  abstract readonly mediaType: MediaType | undefined;
  abstract readonly cookies: ReadonlyMap<string, string>;
  abstract readonly request: Request;
  abstract readonly resourceInfo: ResourceInfo;
  /** Room for values that the filters, interceptors and resources of one request pass to each other. */
  abstract readonly properties: Map<string | symbol, unknown>;
  abstract get securityContext(): SecurityContext;
  abstract set securityContext(authentication: Authentication);
  abstract getHeaderString(name: string): string | undefined;
  /** Changes the path and query, in a `@PreMatching` filter. A relative URI is resolved against the base URI. */
  abstract setRequestUri(uri: string | URL): void;
  /** Answers the request: no further request filter and no resource code runs. */
  abstract abortWith(response: Response | ResponseBuilder): void;
}

export interface ContainerRequestContext extends Added<ParsedRequest> {}

interface ParsedRequest
  extends Pick<HttpHeaders, "language" | "length" | "date" | "acceptableMediaTypes" | "acceptableLanguages"> {
  /** Whether the request has a body. Asking does not read it. */
  readonly hasEntity: boolean;
  /** The body, for a signature check or the like. It is kept, so the method still gets all of it. */
  readonly body: EntityBody;
}

/** The response, as filters see it before its entity is written. */
export interface ContainerResponseContext
  extends Added<Omit<ParsedResponse, "status" | "entity" | "mediaType" | "fields">> {
  status: number;
  entity: unknown;
  readonly headers: HeaderMap;
  get mediaType(): MediaType | undefined;
  set mediaType(type: MediaType | string | undefined);
}

/** A provider that runs before resource code. It refuses by throwing or with `abortWith`, not by its result. */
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

/** A provider that is asked once for each resource method. It must be synchronous. */
export interface DynamicFeature {
  configure(resourceInfo: ResourceInfo, context: FeatureContext): void;
}
