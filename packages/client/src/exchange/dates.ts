/** An HTTP date in milliseconds, or NaN. */
export function parseDate(text: string | null | undefined): number {
  // Date.parse finds a date in almost any text, and reads the one HTTP form that has no zone as local time.
  return text && /:\d\d:/.test(text) ? Date.parse(text.replace(/ \d{4}$/, "$& GMT")) : Number.NaN;
}
