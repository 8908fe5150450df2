import { UriBuilder } from "./uri-builder.js";

/** One segment of the path, decoded. */
export interface PathSegment {
  readonly path: string;
  readonly matrixParameters: URLSearchParams;
}

/** The request's URI, and how it was matched. Inject it with `@Context`. */
export abstract class UriInfo {
  /** Where the application is mounted. It ends with a slash. */
  abstract readonly baseUri: URL;
  /** The request's URI without its query. */
  abstract readonly absolutePath: URL;
  abstract readonly requestUri: URL;
  abstract readonly baseUriBuilder: UriBuilder;
  abstract readonly absolutePathBuilder: UriBuilder;
  abstract readonly requestUriBuilder: UriBuilder;
  /** The decoded path below the base URI, with no leading slash and no matrix parameters. */
  abstract readonly path: string;
  abstract readonly pathSegments: readonly PathSegment[];
  /** The decoded path variables. Of two with one name, the innermost wins. */
  abstract readonly pathParameters: Readonly<Record<string, string>>;
  abstract readonly queryParameters: URLSearchParams;
  /** The path as far as each template matched it, innermost first. */
  abstract readonly matchedUris: readonly string[];
  /** The resource instances made so far, innermost first. */
  abstract readonly matchedResources: readonly object[];
  /** The prefix and the matched templates, joined: `/shop/books/{isbn}`. */
  abstract readonly matchedResourceTemplate: string;
  /** Resolves a URI against the base URI. */
  abstract resolve(uri: string | URL): URL;
  /** Resolves a URI, then writes it relative to the request's URI where the two share an origin. */
  abstract relativize(uri: string | URL): string;
}
