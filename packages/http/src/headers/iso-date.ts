import { utcTime } from "./calendar.js";

const ISO_DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?))?$/i;

/**
 * Epoch milliseconds of an ISO 8601 date (midnight in UTC), or of a date and time with `Z` or an offset.
 * A time without an offset gives undefined, since its zone would be a guess.
 */
export function parseIsoDate(text: string): number | undefined {
  const match = ISO_DATE.exec(text);
  if (!match) return undefined;
  const field = (group: number): number => Number(match[group] ?? 0);
  const time = utcTime(field(1), field(2), field(3), field(4), field(5), field(6));
  if (time === undefined) return undefined;
  const milliseconds = Number((match[7] ?? "").slice(0, 3).padEnd(3, "0"));
  const offset = (field(9) * 60 + field(10)) * 60_000;
  return time + milliseconds + (match[8] === "-" ? offset : -offset);
}
