import { calendarDay, DAY, utcTime } from "./calendar.js";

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

const SPACE = 0x20;
const COMMA = 0x2c;
const COLON = 0x3a;
const YEAR_0 = -62_167_219_200_000;
const YEAR_10000 = 253_402_300_800_000;

/** A date as HTTP sends it: `Sun, 06 Nov 1994 08:49:37 GMT`. */
export function formatHttpDate(date: Date): string {
  const time = date.getTime();
  if (!(time >= YEAR_0 && time < YEAR_10000)) {
    throw new TypeError("An HTTP date needs a valid Date in the years 0 to 9999");
  }
  const days = Math.floor(time / DAY);
  const seconds = ((time - days * DAY) / 1000) | 0;
  const { year, month, day } = calendarDay(days);
  const weekday = WEEKDAYS[((days % 7) + 11) % 7] as string;
  const name = MONTHS[month - 1] as string;
  // Made in one piece: a concatenation would have to be flattened again when the header is written.
  // biome-ignore format: one line for each field
  return String.fromCharCode(
    weekday.charCodeAt(0), weekday.charCodeAt(1), weekday.charCodeAt(2), COMMA, SPACE,
    digit(day, 10), digit(day, 1), SPACE,
    name.charCodeAt(0), name.charCodeAt(1), name.charCodeAt(2), SPACE,
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), SPACE,
    digit(seconds / 3600, 10), digit(seconds / 3600, 1), COLON,
    digit(seconds % 3600, 600), digit(seconds, 60), COLON,
    digit(seconds % 60, 10), digit(seconds, 1), SPACE,
    0x47, 0x4d, 0x54, // GMT
  );
}

/** The character code of the last digit of `value / unit`. */
function digit(value: number, unit: number): number {
  return 0x30 + (((value / unit) | 0) % 10);
}
