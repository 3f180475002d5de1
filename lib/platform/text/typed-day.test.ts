import fc from "fast-check";
import { expect, test } from "vitest";
import { toDay } from "@/lib/lending/days";
import { day } from "@/lib/platform/input/fields";
import { isWholeDate, readTypedDay } from "./typed-day";

const read = (typed: string) => readTypedDay(typed, "2026-12-31");

test.each([
  "06/07/1972",
  "6/7/1972",
  " 6-7-72 ",
  "6.7.72",
  "6,7,72",
  "6 7 1972",
  "06071972",
  "060772",
  "6 Jul 1972",
  "6jul72",
  "6th of July, 1972",
  "July 6, 1972",
  "Thursday 6 July 1972",
  "1972-07-06",
  "1972/7/6",
])("%s is the sixth of July", (typed) => {
  expect(read(typed)).toEqual({ day: "1972-07-06" });
});

test.each([
  ["1/2", "2026-02-01"],
  ["1 august", "2026-08-01"],
  ["29/2/28", "2028-02-29"],
  ["1/1/41", "2041-01-01"],
  ["1/1/42", "1942-01-01"],
  ["Tomorrow", "2027-01-01"],
])("%s is %s", (typed, day) => {
  expect(read(typed)).toEqual({ day });
});

test.each([
  ["31/02", "February 2026 has only 28 days."],
  ["29/02/1900", "February 1900 has only 28 days."],
  ["12/25/2026", "There is no month 25."],
  ["2026-13-01", "There is no month 13."],
  ["0/1/2026", "There is no day 0."],
  ["1/1/1899", "from 1900 to 2199"],
  ...["", "6", "1/1/202", "1/1/2026/1", "2026-07", "6 ju 72", "constructor", "6072026"].map((typed) => [
    typed,
    "Type the day",
  ]),
])("%s is refused", (typed, why) => {
  expect(read(typed!).problem).toContain(why);
});

test("any date is read back, and none is taken as whole before its last digit", () => {
  const dates = fc.date({ min: new Date("1900-01-01"), max: new Date("2199-12-31"), noInvalidDate: true });
  fc.assert(
    fc.property(dates, fc.constantFrom("/", ".", ""), (date, mark) => {
      const typed = toDay(date).split("-").reverse().join(mark);
      expect(read(typed)).toEqual({ day: toDay(date) });
      expect([...typed].map((_, at) => isWholeDate(typed.slice(0, at + 1))).indexOf(true)).toBe(
        typed.length - 1,
      );
    }),
    { seed: 1 },
  );
});

test("whatever is typed gives a day that the server takes, or a reason", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^\d{1,4}[/ -]?(\d{1,2}|feb|x)[/ -]?\d{0,5}$/), (typed) => {
      const reading = read(typed);
      expect(day.safeParse(reading.day).success).toBe(!reading.problem);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
