import { EntityTag, MediaType } from "guernsey/internal/http";
import { HeaderMap } from "../response/header-map.js";

/** The request's headers. Inject it with `@Context`. */
export abstract class HttpHeaders {
  abstract readonly requestHeaders: HeaderMap;
  /** The header's lines joined by commas, or undefined if it was not sent. */
  abstract getHeaderString(name: string): string | undefined;
  /** The header's lines, one by one. */
  abstract getRequestHeader(name: string): string[];
  /** Content-Type. */
  abstract readonly mediaType: MediaType | undefined;
  /** Content-Language. */
  abstract readonly language: string | undefined;
  /** Content-Length. */
  abstract readonly length: number | undefined;
  abstract readonly date: Date | undefined;
  /** Accept, best first, without the types that it refuses. */
  abstract readonly acceptableMediaTypes: readonly MediaType[];
  /** Accept-Language, best first, in lower case. */
  abstract readonly acceptableLanguages: readonly string[];
  abstract readonly cookies: ReadonlyMap<string, string>;
  /** If-Match. A malformed one is a 400 on a write, and an empty list on a read. */
  abstract readonly ifMatch: "*" | readonly EntityTag[] | undefined;
  /** If-None-Match, read like `ifMatch`. */
  abstract readonly ifNoneMatch: "*" | readonly EntityTag[] | undefined;
}
