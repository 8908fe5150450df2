import type { EntityTag } from "guernsey/internal/http";
import type { HttpError } from "./errors.js";

/** What can stand in a path or a query. A date is written in ISO 8601. */
export type UrlValue = string | number | bigint | boolean | Date;

/** In a record, a list repeats its parameter; `undefined` and `null` remove it. */
export type Query = URLSearchParams | Record<string, UrlValue | readonly UrlValue[] | null | undefined>;

/** The part of Standard Schema that is used here. Zod, Valibot and ArkType schemas all fit. */
export interface Schema<T> {
  readonly "~standard": {
    readonly types?: { readonly output: T } | undefined;
    readonly validate: (value: unknown) => SchemaOutcome | Promise<SchemaOutcome>;
  };
}

interface SchemaOutcome {
  readonly value?: unknown;
  readonly issues?: readonly { readonly message: string; readonly path?: readonly unknown[] | undefined }[] | undefined;
}

/** Settings of a client. Each call may override them. */
export interface ClientOptions {
  /** A call's headers are added to the client's. `undefined` removes one. Accept prefers JSON unless you set it. */
  headers?: Record<string, string | undefined> | Headers;
  /**
   * Milliseconds for each request, with its retries, up to the end of its body, or of a stream's headers. 0, the
   * default, is no limit. It throws a `DOMException` named `TimeoutError`.
   */
  timeout?: number;
  /** A call ends when its own signal or the client's is aborted. */
  signal?: AbortSignal;
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** As in `fetch`. */
  credentials?: "omit" | "same-origin" | "include";
  /** As in `fetch`, but in a browser plain reads revalidate by default. `update` always goes past the cache. */
  cache?: "default" | "no-store" | "reload" | "no-cache" | "force-cache";
  /** Runs before each request to the client's own origin, and may change its headers. It runs again for each retry. */
  beforeRequest?: (request: { method: string; url: string; headers: Headers; signal: AbortSignal }) => unknown;
  /**
   * Runs on a 401 from the client's own origin. If it gives `true`, the request is sent once more, unless its body was
   * a stream.
   */
  onUnauthorized?: (error: HttpError) => boolean | Promise<boolean>;
  /**
   * Sends an Idempotency-Key with a write, so that a server that honours it applies the write once however often it
   * arrives. `true` makes a random key of 128 bits for each write, also in a page that is no secure context. A text
   * names one write, so only a call may give it; the client adds the quotes.
   */
  idempotencyKey?: string | boolean;
  /**
   * How often to send a request again, where that is safe, after a network error, 429 or 503. `true` is 3. A pause is
   * Retry-After plus a random share of a span that doubles from 200 ms to 5 s. It gives up if Retry-After is above a
   * minute, or the pause would outlast `timeout`. What a hook or a schema throws is not retried.
   */
  retry?: number | boolean;
  /**
   * Reads an integer in JSON beyond ±(2⁵³ − 1) as a bigint, where it would be rounded. A bigint is always written with
   * all its digits.
   */
  exactIntegers?: boolean;
}

/** Settings of any call. */
export interface CallOptions<T = unknown> extends ClientOptions {
  query?: Query;
  /**
   * How to read the body. By default its Content-Type decides between JSON, text and bytes. A stream is yours to read
   * or cancel, and is not retried if it breaks.
   */
  as?: "json" | "text" | "bytes" | "stream";
  /** Checks the body, and gives the result its type. Its issues are the `cause` of a `ResponseError`. */
  schema?: Schema<T>;
}

/** An earlier result, a tag with or without its quotes, or `true` for the `etag` of the item. `false` asks nothing. */
export type Version = { etag?: string | undefined; lastModified?: Date | undefined } | string | EntityTag | boolean;

/** Settings of a single request, which is unconditional unless one of them asks. */
export interface RequestOptions<T = unknown> extends CallOptions<T> {
  /**
   * The Content-Type of the item. A form, or a `Blob` that has a type, keeps its own where the client's default is
   * JSON.
   */
  type?: string;
  /**
   * Sends If-None-Match. With only a date it sends If-Modified-Since, and throws on a write, where servers ignore that.
   */
  onlyIfChanged?: Version;
  /** Sends If-Match, or with only a date If-Unmodified-Since. A weak tag can never match, and throws. */
  onlyIfUnchanged?: Version;
  /** Sends `If-None-Match: *`. */
  onlyIfMissing?: boolean;
  /** Sends `If-Match: *`. It alone combines with another condition: `onlyIfChanged`, or a tag in `onlyIfUnchanged`. */
  onlyIfPresent?: boolean;
  /** The four conditional headers, sent as given. */
  conditions?: {
    ifMatch?: string;
    ifNoneMatch?: string;
    ifModifiedSince?: Date | string;
    ifUnmodifiedSince?: Date | string;
  };
}

/** Settings of `update`. */
export interface UpdateOptions<T = unknown> extends CallOptions<T> {
  as?: "json" | "text" | "bytes";
  /**
   * How often to start again after a 412. The default is 50. Each pause is a random share of a span, which starts at 10
   * ms and doubles up to 1 s.
   */
  retries?: number;
}

/** Settings of `paginate`. The schema checks each page. */
export interface PaginateOptions<Item = unknown, Page = unknown> extends CallOptions<Page> {
  as?: "json" | "text" | "bytes";
  /** Picks a page's items. By default the page is an array, or an object that holds exactly one. */
  items?: (page: Page) => Iterable<Item>;
}
