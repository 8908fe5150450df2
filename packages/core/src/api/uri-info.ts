import type { Added } from "../support/checks.js";
import { UriBuilder } from "./uri-builder.js";

/**
 * One segment of the path, decoded. As the type of a `@PathParam`, it is the last whole segment that the variable
 * covers, and as a list all of them.
 */
export abstract class PathSegment {
  abstract readonly path: string;
  abstract readonly matrixParameters: URLSearchParams;
}

interface EncodedForms {
  /** The same values with their percent-escapes left in. The names of parameters are decoded all the same. */
  readonly encoded: Pick<UriInfo, "path" | "pathSegments" | "pathParameters" | "queryParameters" | "matchedUris">;
}

export interface UriInfo extends Added<EncodedForms> {}

/** The request's URI, and how it was matched. Inject it with `@Context`. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the class is only a token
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
