export const DAY = 86_400_000;
/** The Gregorian calendar repeats after 400 years, which are this many days. */
const ERA = 146_097;

/** Epoch milliseconds of a time in UTC (January is 1), or undefined if the calendar or the clock has no such thing. */
export function utcTime(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  second: number,
): number | undefined {
  if (month < 1 || month > 12 || day < 1 || day > daysIn(year, month) || hour > 23 || minute > 59) return undefined;
  const isLeapSecond = second === 60 && hour === 23 && minute === 59;
  if (second > 59 && !isLeapSecond) return undefined;
  // One era later and back, since Date.UTC takes the years 0 to 99 for 1900 to 1999.
  return Date.UTC(year + 400, month - 1, day, hour, minute, Math.min(second, 59)) - ERA * DAY;
}

function daysIn(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** The day that is so many days after 1 January 1970, from the year 0 on. */
export function calendarDay(days: number): { year: number; month: number; day: number } {
  // Counted from 1 March of the year -400, so that nothing is negative and a leap day ends its year.
  const count = (days + 719_468 + ERA) | 0;
  const century = ((4 * count + 3) / ERA) | 0;
  const dayOfCentury = count - ((century * ERA) >> 2);
  const yearOfCentury = ((4 * dayOfCentury + 3) / 1461) | 0;
  const dayOfYear = dayOfCentury - ((yearOfCentury * 1461) >> 2);
  // From March on, every five months have 153 days.
  const sinceMarch = ((5 * dayOfYear + 2) / 153) | 0;
  return {
    year: century * 100 + yearOfCentury - (sinceMarch < 10 ? 400 : 399),
    month: sinceMarch < 10 ? sinceMarch + 3 : sinceMarch - 9,
    day: dayOfYear - (((153 * sinceMarch + 2) / 5) | 0) + 1,
  };
}
