import { resolveReference } from "../urls.js";
import { parseDate } from "./dates.js";

/** A successful answer, or a 304. Pass it to `onlyIfChanged` or `onlyIfUnchanged` as it is. */
export interface Result<T = unknown> {
  readonly status: number;
  /** The body; undefined for a 204 or a HEAD. Reading it throws if `notModified` is true. */
  readonly value: T;
  /** As sent, with its quotes. */
  readonly etag: string | undefined;
  readonly lastModified: Date | undefined;
  readonly notModified: boolean;
  /** Where the answer came from, after redirects. */
  readonly url: string;
  /** The Location header as an absolute URL. */
  readonly location: string | undefined;
  readonly headers: Headers;
}

export function toResult<T>(
  { url, response: { status, headers } }: { url: string; response: Pick<Response, "status" | "headers"> },
  value: T,
  sent: Headers,
): Result<T> {
  const notModified = status === 304;
  // A 304 need not repeat the validator that it confirms, and the next call needs it again.
  const confirmed = notModified ? sent : undefined;
  const tag = confirmed?.get("if-none-match")?.match(/^(W\/)?"[^"]*"$/)?.[0];
  const time = parseDate(headers.get("last-modified") ?? confirmed?.get("if-modified-since"));
  const location = headers.get("location");
  const result = {
    status,
    value,
    etag: headers.get("etag") ?? tag,
    lastModified: Number.isNaN(time) ? undefined : new Date(time),
    notModified,
    url,
    location: location ? resolveReference(location, url) : undefined,
    headers,
  };
  if (!notModified) return result;
  return Object.defineProperty(result, "value", {
    // So that logging or copying the result does not throw.
    enumerable: false,
    get() {
      throw new TypeError("A 304 has no value: check notModified");
    },
  });
}
