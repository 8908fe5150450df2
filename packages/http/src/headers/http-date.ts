import { utcTime } from "./calendar.js";

const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

const IMF_FIXDATE = /^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun), \d\d \w{3} \d{4} \d\d:\d\d:\d\d GMT$/;
const RFC_850 = /^(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day, \d\d-\w{3}-\d\d \d\d:\d\d:\d\d GMT$/;
const ASCTIME = /^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun) \w{3} [ \d]\d \d\d:\d\d:\d\d \d{4}$/;

/** Epoch milliseconds of a date in one of RFC 9110's three forms; undefined for any other text. */
export function parseHttpDate(text: string): number | undefined {
  if (IMF_FIXDATE.test(text)) return readTime(text, digits(text, 12, 4), 8, 5, 17);
  if (ASCTIME.test(text)) return readTime(text, digits(text, 20, 4), 4, 8, 11);
  if (!RFC_850.test(text)) return undefined;
  const dayAt = text.indexOf(" ") + 1;
  // A two-digit year is the latest one that is at most 50 years ahead.
  const latest = new Date().getUTCFullYear() + 50;
  return readTime(text, latest - ((latest - digits(text, dayAt + 7, 2)) % 100), dayAt + 3, dayAt, dayAt + 10);
}

function readTime(text: string, year: number, monthAt: number, dayAt: number, clockAt: number): number | undefined {
  return utcTime(
    year,
    MONTHS.indexOf(text.slice(monthAt, monthAt + 3)) + 1,
    digits(text, dayAt, 2),
    digits(text, clockAt, 2),
    digits(text, clockAt + 3, 2),
    digits(text, clockAt + 6, 2),
  );
}

/** The low four bits of a digit are its value, and those of asctime's padding space are 0. */
function digits(text: string, start: number, count: number): number {
  let value = 0;
  for (let index = start; index < start + count; index++) value = value * 10 + (text.charCodeAt(index) & 15);
  return value;
}

/** A date as HTTP sends it: `Sun, 06 Nov 1994 08:49:37 GMT`. */
export function formatHttpDate(date: Date): string {
  const year = date.getUTCFullYear();
  if (!(year >= 0 && year <= 9999)) throw new TypeError("An HTTP date needs a valid Date in the years 0 to 9999");
  const day = `${WEEKDAYS[date.getUTCDay()]}, ${pad(date.getUTCDate())} ${MONTHS[date.getUTCMonth()]}`;
  const clock = `${pad(date.getUTCHours())}:${pad(date.getUTCMinutes())}:${pad(date.getUTCSeconds())}`;
  return `${day} ${year < 1000 ? String(year).padStart(4, "0") : year} ${clock} GMT`;
}

function pad(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}
