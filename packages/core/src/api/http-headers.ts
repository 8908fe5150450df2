import { EntityTag, MediaType } from "guernsey/internal/http";
import { HeaderMap } from "../response/header-map.js";

/** The request's headers. Inject it with `@Context`. The constants name the usual headers. */
export abstract class HttpHeaders {
  static readonly ACCEPT = "Accept";
  static readonly ACCEPT_CHARSET = "Accept-Charset";
  static readonly ACCEPT_ENCODING = "Accept-Encoding";
  static readonly ACCEPT_LANGUAGE = "Accept-Language";
  static readonly ACCEPT_RANGES = "Accept-Ranges";
  static readonly ALLOW = "Allow";
  static readonly AUTHORIZATION = "Authorization";
  static readonly CACHE_CONTROL = "Cache-Control";
  static readonly CONTENT_DISPOSITION = "Content-Disposition";
  static readonly CONTENT_ENCODING = "Content-Encoding";
  static readonly CONTENT_ID = "Content-ID";
  static readonly CONTENT_LANGUAGE = "Content-Language";
  static readonly CONTENT_LENGTH = "Content-Length";
  static readonly CONTENT_LOCATION = "Content-Location";
  static readonly CONTENT_RANGE = "Content-Range";
  static readonly CONTENT_TYPE = "Content-Type";
  static readonly COOKIE = "Cookie";
  static readonly DATE = "Date";
  static readonly ETAG = "ETag";
  static readonly EXPIRES = "Expires";
  static readonly HOST = "Host";
  static readonly IF_MATCH = "If-Match";
  static readonly IF_MODIFIED_SINCE = "If-Modified-Since";
  static readonly IF_NONE_MATCH = "If-None-Match";
  static readonly IF_RANGE = "If-Range";
  static readonly IF_UNMODIFIED_SINCE = "If-Unmodified-Since";
  static readonly LAST_EVENT_ID = "Last-Event-ID";
  static readonly LAST_MODIFIED = "Last-Modified";
  static readonly LINK = "Link";
  static readonly LOCATION = "Location";
  static readonly RANGE = "Range";
  static readonly RETRY_AFTER = "Retry-After";
  static readonly SET_COOKIE = "Set-Cookie";
  static readonly USER_AGENT = "User-Agent";
  static readonly VARY = "Vary";
  static readonly WWW_AUTHENTICATE = "WWW-Authenticate";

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
