"use client";

// The one date box. A browser's own puts the month first in some languages, so this is a text box with a calendar.
import { CalendarDays } from "lucide-react";
import { useRef, useState, type ComponentProps, type ReactNode } from "react";
import type { Day } from "@/lib/lending/days";
import { readTypedDay } from "@/lib/platform/text/typed-day";
import { CalendarDialog } from "./calendar-dialog";
import { cn } from "./cn";
import { CONTROL } from "./control";
import { useViewer } from "./viewer";

/** Starts the value of a box whose text is no date, so that nothing can take the text for one. */
const UNREAD = "?";

export interface DateInputProps extends Omit<ComponentProps<"input">, "value" | "onChange" | "min" | "max"> {
  /** A day, an empty string, or whatever else `onChange` last gave. */
  value: string;
  onChange: (value: string, typed: string) => void;
  /** They limit the calendar. What is typed is for the caller to check. */
  min?: Day;
  max?: Day;
}

/** Why the value of a date box is not a date, if it is not. */
export function problemWithDate(value: string, today: Day): string | undefined {
  return value.startsWith(UNREAD) ? readTypedDay(value.slice(UNREAD.length), today).problem : undefined;
}

const inFigures = (day: Day): string => day.split("-").reverse().join("/");

/** As if it were typed, so that the form around the box hears of the edit too. */
function typeInto(input: HTMLInputElement | null | undefined, text: string): void {
  Reflect.set(HTMLInputElement.prototype, "value", text, input);
  input?.dispatchEvent(new Event("input", { bubbles: true }));
}

export function DateInput({
  value,
  onChange,
  onBlur,
  min,
  max,
  className,
  ...input
}: DateInputProps): ReactNode {
  const { today, dateFormat, format } = useViewer();
  const box = useRef<HTMLDivElement>(null);
  const [isOpen, setOpen] = useState(false);
  // What is being typed stays as it is until the box is left, or something else sets the value.
  const [typed, setTyped] = useState<{ text: string; value: string } | null>(null);
  const day = value && !value.startsWith(UNREAD) ? value : undefined;
  // Where the company prints the month first, figures alone could be read either way.
  const write = (day: Day): string =>
    dateFormat.startsWith("MM") ? `${Number(day.slice(8))} ${format.month(day)}` : inFigures(day);
  const settled = day ? write(day) : value.slice(UNREAD.length);

  function edit(text: string): void {
    const next = text.trim() && (readTypedDay(text, today).day ?? UNREAD + text);
    setTyped({ text, value: next });
    onChange(next, text);
  }

  function pick(picked: Day): void {
    typeInto(box.current?.querySelector("input"), inFigures(picked));
    setTyped(null);
  }

  return (
    <div ref={box} className="relative min-w-0">
      <input
        inputMode="decimal"
        autoComplete="off"
        placeholder="dd/mm/yyyy"
        maxLength={40}
        {...input}
        value={typed?.value === value ? typed.text : settled}
        onChange={({ target }) => edit(target.value)}
        onBlur={(event) => {
          setTyped(null);
          onBlur?.(event);
        }}
        className={cn(CONTROL, "pr-9 tabular-nums", className)}
      />
      <button
        type="button"
        aria-label="Open calendar"
        aria-haspopup="dialog"
        disabled={input.disabled}
        // Leaving the box may show an error, which would move this button away before the press ends.
        onMouseDown={(event) => event.preventDefault()}
        onClick={({ currentTarget }) => {
          currentTarget.focus();
          setOpen(true);
        }}
        className="absolute inset-y-0 right-0 grid w-11 place-items-center rounded-lg text-muted -outline-offset-2 hover:text-ink md:w-9"
      >
        <CalendarDays className="size-4" />
      </button>
      {isOpen && (
        <CalendarDialog
          anchor={box}
          chosen={day}
          today={today}
          min={min}
          max={max}
          onPick={pick}
          onClose={() => setOpen(false)}
        />
      )}
    </div>
  );
}
