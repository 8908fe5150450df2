import { request } from "./conditional/request.js";
import { update } from "./conditional/update.js";
import type { Result } from "./exchange/result.js";
import type { ClientOptions, PaginateOptions, Query, RequestOptions, UpdateOptions } from "./options.js";
import { type Pagination, paginate } from "./paginate.js";
import { CLIENT_OPTIONS, type Settings, settle } from "./settings.js";
import { appendPath, type PathValues, withQuery } from "./urls.js";

interface Formats {
  text: string;
  bytes: Uint8Array;
  stream: ReadableStream<Uint8Array>;
}

/** The type of the result's value comes from `as`, from `schema` or from the type parameter. */
interface Call<Item extends unknown[]> {
  <As extends keyof Formats>(
    ...args: [...Item, options: RequestOptions & { as: As; schema?: undefined }]
  ): Promise<Result<Formats[As]>>;
  <T = unknown>(...args: [...Item, options?: RequestOptions<T>]): Promise<Result<T>>;
}

/** One URL and the calls on it. Immutable. */
export interface Target {
  readonly url: string;
  /**
   * The target below this one. Values are encoded, slashes included; a list gives several segments. It keeps the query.
   * A value that is missing, empty, `.` or `..` throws, since it would address another resource.
   */
  path(template: string, values?: PathValues): Target;
  /** This target with the given query parameters replaced. */
  query(parameters: Query): Target;
  get: Call<[]>;
  head(options?: RequestOptions): Promise<Result<undefined>>;
  delete: Call<[]>;
  put: Call<[item: unknown]>;
  post: Call<[item: unknown]>;
  patch: Call<[item: unknown]>;
  /**
   * Reads the value, applies `change`, and writes the outcome only if nobody else has written meanwhile. After a 412 it
   * starts again, so `change` may run several times. The result's value is what was written. It is written under the
   * Content-Type that was read, text as UTF-8.
   *
   * @example
   * await counter.update<number>((count) => count + 1); // GET, then PUT with If-Match
   */
  update<T = unknown>(change: (current: T) => T | Promise<T>, options?: UpdateOptions<T>): Promise<Result<T>>;
  /**
   * Follows `Link: rel="next"` from this target on, and stops at a page that it has seen. The query applies to the
   * first page only: a link is followed as the server wrote it.
   *
   * @example
   * for await (const book of books.paginate<Book>()) console.log(book.title);
   */
  paginate<Item = unknown, Page = unknown>(options?: PaginateOptions<Item, Page>): Pagination<Item, Page>;
}

/**
 * A client for the resources under a URL, which in a browser may be relative to the page.
 *
 * @example
 * const book = createClient("https://example.com/api").path("books/{isbn}", { isbn });
 * const read = await book.get<Book>();
 * await book.put({ ...read.value, title }, { onlyIfUnchanged: read }); // 412 throws PreconditionFailedError
 */
export function createClient(baseUrl: string | URL, options: ClientOptions = {}): Target {
  return createTarget(...openClient(baseUrl, options));
}

export function openClient(baseUrl: string | URL, options: ClientOptions): [url: string, client: Settings] {
  const url = new URL(baseUrl, globalThis.location?.href);
  // fetch refuses a URL with a password too, but in a message that shows it.
  if (!/^https?:\/\/[^@/]*\//.test(url.href)) throw new TypeError("The URL must be HTTP, without a user or password");
  url.hash = "";
  const headers = new Headers({ accept: "application/json, */*;q=0.8" });
  const client = settle({ headers, origin: url.origin }, options, CLIENT_OPTIONS);
  if (typeof client.idempotencyKey === "string")
    throw new TypeError("One idempotencyKey would make every write a repeat. Use true, or give the text to a call");
  return [url.href, client];
}

export function createTarget(url: string, client: Settings): Target {
  const withoutItem = (method: string) => async (options?: RequestOptions<never>, stray?: unknown) => {
    // `delete(item, { onlyIfUnchanged })` must not pass for an unconditional delete.
    if (stray) throw new TypeError(`${method} takes only options`);
    return request(method, url, client, options);
  };
  const withItem = (method: string) => (item: unknown, options?: RequestOptions<never>) =>
    request(method, url, client, options, item);
  return {
    url,
    path: (template, values = {}) => createTarget(appendPath(url, template, values), client),
    query: (parameters) => createTarget(withQuery(url, parameters), client),
    get: withoutItem("GET"),
    head: withoutItem("HEAD"),
    delete: withoutItem("DELETE"),
    put: withItem("PUT"),
    post: withItem("POST"),
    patch: withItem("PATCH"),
    update: (change, options) => update(url, client, change, options),
    paginate: (options) => paginate(url, client, options),
  } as Target;
}
