import { formatHttpDate } from "guernsey/internal/http";

/** A database's clock may be a little ahead of ours. Changing its dates would fail honest If-Unmodified-Since. */
const CLOCK_TOLERANCE_MILLISECONDS = 60_000;

/** RFC 9110 8.8.2.1: a date in the future would pass for unmodified through every change until then. */
export function formatLastModified(date: Date): string {
  return formatHttpDate(date.getTime() > Date.now() + CLOCK_TOLERANCE_MILLISECONDS ? new Date() : date);
}
