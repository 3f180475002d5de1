"use client";

import { ChevronLeft, ChevronRight } from "lucide-react";
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import { addDays, addMonths, startOfMonth, weekdayOf, WEEKDAYS, type Day } from "@/lib/lending/days";
import { inWords } from "@/lib/platform/text/format";
import { dayOf, FIRST_YEAR, LAST_YEAR, MONTH_NAMES } from "@/lib/platform/text/typed-day";
import { Button } from "./button";
import { cn } from "./cn";
import { CONTROL } from "./control";

export interface CalendarProps {
  chosen: Day | undefined;
  today: Day;
  min?: Day;
  max?: Day;
  onPick: (day: Day) => void;
}

const WEEKS = 6;
const SELECT = cn(CONTROL, "border-edge/45 pl-2");

const numbersOf = (day: Day): [number, number, number] =>
  day.split("-").map(Number) as [number, number, number];
const daysSinceMonday = (day: Day): number => WEEKDAYS.indexOf(weekdayOf(day));

function nameOf(day: Day): string {
  const [year, month, date] = numbersOf(day);
  return `${inWords(weekdayOf(day))} ${date} ${MONTH_NAMES[month - 1]} ${year}`;
}

function dayAfterKey(day: Day, { key, shiftKey }: KeyboardEvent): Day | undefined {
  const months = { PageUp: -1, PageDown: 1 }[key];
  if (months) return addMonths(day, shiftKey ? months * 12 : months);
  const column = daysSinceMonday(day);
  const days = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7, Home: -column, End: 6 - column }[
    key
  ];
  return days === undefined ? undefined : addDays(day, days);
}

/** A month of days. Arrow keys move by day and week, Page Up and Page Down by month, and with Shift by year. */
export function Calendar(props: CalendarProps): ReactNode {
  const { chosen, today, min = dayOf(FIRST_YEAR, 1, 1), max = dayOf(LAST_YEAR, 12, 31), onPick } = props;
  const within = (day: Day): Day => (day < min ? min : day > max ? max : day);
  const [active, setActive] = useState(within(chosen ?? today));
  const activeButton = useRef<HTMLButtonElement>(null);
  const takesFocus = useRef(true);
  useEffect(() => {
    if (takesFocus.current) activeButton.current?.focus();
    takesFocus.current = false;
  }, [active]);

  const [year, month] = numbersOf(active);
  const first = startOfMonth(active);
  const corner = addDays(first, -daysSinceMonday(first));
  const [firstYear] = numbersOf(min);
  const years = Array.from({ length: numbersOf(max)[0] - firstYear + 1 }, (_, index) => firstYear + index);
  const moveMonths = (months: number): void => setActive(within(addMonths(active, months)));

  function onKeyDown(event: KeyboardEvent): void {
    const day = dayAfterKey(active, event);
    if (!day) return;
    event.preventDefault();
    takesFocus.current = within(day) !== active;
    setActive(within(day));
  }

  const cell = (day: Day): ReactNode =>
    startOfMonth(day) === first && (
      <button
        type="button"
        ref={day === active ? activeButton : undefined}
        tabIndex={day === active ? 0 : -1}
        disabled={day !== within(day)}
        aria-label={nameOf(day)}
        aria-pressed={day === chosen}
        aria-current={day === today ? "date" : undefined}
        onClick={() => onPick(day)}
        className={cn(
          "size-full rounded-lg tabular-nums disabled:opacity-35 aria-[current]:border aria-[current]:border-accent",
          day === chosen ? "bg-accent font-semibold text-on-accent" : "enabled:hover:bg-sunken",
        )}
      >
        {numbersOf(day)[2]}
      </button>
    );

  return (
    <>
      <div className="grid grid-cols-[auto_1fr_5.25rem_auto] gap-1">
        <Button variant="ghost" aria-label="Previous month" className="px-0" onClick={() => moveMonths(-1)}>
          <ChevronLeft />
        </Button>
        <select
          aria-label="Month"
          value={month}
          onChange={({ target }) => moveMonths(Number(target.value) - month)}
          className={SELECT}
        >
          {MONTH_NAMES.map((name, index) => (
            <option key={name} value={index + 1}>
              {name}
            </option>
          ))}
        </select>
        <select
          aria-label="Year"
          value={year}
          onChange={({ target }) => moveMonths((Number(target.value) - year) * 12)}
          className={SELECT}
        >
          {years.map((each) => (
            <option key={each}>{each}</option>
          ))}
        </select>
        <Button variant="ghost" aria-label="Next month" className="px-0" onClick={() => moveMonths(1)}>
          <ChevronRight />
        </Button>
      </div>
      <div role="group" aria-label="Days" onKeyDown={onKeyDown} className="mt-2 grid grid-cols-7 text-center">
        {WEEKDAYS.map((weekday) => (
          <span key={weekday} aria-hidden className="py-1 text-xs font-medium text-muted">
            {inWords(weekday.slice(0, 3))}
          </span>
        ))}
        {Array.from({ length: WEEKS * 7 }, (_, index) => (
          <span key={index} className="h-11 md:h-9">
            {cell(addDays(corner, index))}
          </span>
        ))}
      </div>
    </>
  );
}
