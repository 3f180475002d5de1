// Reads a date the ways that people type one. The day always comes before the month, unless the month is a word.
import { addDays, type Day } from "@/lib/lending/days";

export const MONTH_NAMES = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];

export const FIRST_YEAR = 1900;
export const LAST_YEAR = 2199;

/** A year of two digits is at most this far ahead; any later, and it is last century's. */
const YEARS_AHEAD = 15;
const DAYS_AWAY = new Map([
  ["yesterday", -1],
  ["today", 0],
  ["tomorrow", 1],
]);
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*/;
const UNREADABLE = "Type the day, the month and the year, such as 25/12/2026.";

export type Reading = { day: Day; problem?: undefined } | { day?: undefined; problem: string };

/** The day, the month and perhaps the year, as they were written. */
function partsOf(text: string): string[] {
  const joined = /^(\d\d)(\d\d)(\d\d|\d{4})$/.exec(text);
  if (joined) return joined.slice(1);
  const parts = text
    .replace(WEEKDAY, "")
    .replace(/(\d)(?:st|nd|rd|th)\b|\bof\b/g, "$1")
    .split(/[\s/.,-]+/)
    .flatMap((part) => part.match(/\d+|\D+/g) ?? []);
  const [first = "", second = "", ...rest] = parts;
  if (/^\d{4}$/.test(first)) return parts.length === 3 ? parts.reverse() : [];
  return /^\D/.test(first) ? [second, first, ...rest] : parts;
}

function monthOf(part: string): number | null {
  if (/^\d\d?$/.test(part)) return Number(part);
  const index = MONTH_NAMES.findIndex((name) => part.length >= 3 && name.toLowerCase().startsWith(part));
  return index < 0 ? null : index + 1;
}

function yearOf(part: string | undefined, thisYear: number): number | null {
  if (part === undefined) return thisYear;
  if (/^\d{4}$/.test(part)) return Number(part);
  if (!/^\d\d$/.test(part)) return null;
  const year = 2000 + Number(part);
  return year > thisYear + YEARS_AHEAD ? year - 100 : year;
}

function daysInMonth(year: number, month: number): number {
  return new Date(Date.UTC(year, month, 0)).getUTCDate();
}

export function dayOf(year: number, month: number, date: number): Day {
  return `${year}-${String(month).padStart(2, "0")}-${String(date).padStart(2, "0")}`;
}

/** Takes 6/7/1972, 6.7.72, 06071972, 6 Jul 1972, July 6th, 1972-07-06 and "today". With no year, it is this year's. */
export function readTypedDay(typed: string, today: Day): Reading {
  const text = typed.trim().toLowerCase();
  const away = DAYS_AWAY.get(text);
  if (away !== undefined) return { day: addDays(today, away) };

  const [datePart = "", monthPart = "", yearPart, extra] = partsOf(text);
  const month = monthOf(monthPart);
  const year = yearOf(yearPart, Number(today.slice(0, 4)));
  if (extra || !/^\d\d?$/.test(datePart) || month === null || year === null) return { problem: UNREADABLE };
  if (month < 1 || month > 12)
    return { problem: `There is no month ${month}. Type the day first, then the month.` };
  if (year < FIRST_YEAR || year > LAST_YEAR)
    return { problem: `Enter a date from ${FIRST_YEAR} to ${LAST_YEAR}.` };
  const date = Number(datePart);
  const last = daysInMonth(year, month);
  if (date === 0) return { problem: "There is no day 0." };
  if (date > last) return { problem: `${MONTH_NAMES[month - 1]} ${year} has only ${last} days.` };
  return { day: dayOf(year, month, date) };
}

/** Written out in full, so that another keystroke is not likely to follow. */
export function isWholeDate(typed: string): boolean {
  return /^(?:\d\d\D?\d\d\D?\d{4}|\d{4}-\d\d-\d\d)$/.test(typed.trim());
}
