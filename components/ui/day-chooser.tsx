"use client";

import { useId, useState, type ReactNode } from "react";
import type { Day } from "@/lib/lending/days";
import { isWholeDate } from "@/lib/platform/text/typed-day";
import { cn } from "./cn";
import { DateInput, problemWithDate, type DateInputProps } from "./date-input";
import { useHydrated } from "./use-hydrated";
import { useViewer } from "./viewer";

interface DayChooserProps extends Pick<DateInputProps, "aria-label" | "max" | "className"> {
  /** A day, or an empty string for none. */
  value: string;
  onChoose: (day: Day) => void;
  /** Without it, a box that is left empty goes back to its day. */
  onClear?: () => void;
}

/** A date box outside a form. It acts at once on a date in full, and on a shorter one at Enter or when it is left. */
export function DayChooser({ value, onChoose, onClear, className, ...input }: DayChooserProps): ReactNode {
  const { today, format } = useViewer();
  const id = useId();
  const [draft, setDraft] = useState({ value, isSettled: true });
  const [seen, setSeen] = useState(value);
  if (seen !== value) {
    setSeen(value);
    // A slow page may answer for one date while the next is being typed.
    if (draft.isSettled) setDraft({ value, isSettled: true });
  }

  function problemWith(entered: string): string | undefined {
    const { max } = input;
    const isLate = max && entered > max;
    return problemWithDate(entered, today) ?? (isLate ? `Choose a day up to ${format.day(max)}.` : undefined);
  }

  function settle(entered: string): void {
    setDraft({ value: entered || (onClear ? "" : value), isSettled: true });
    if (!entered) onClear?.();
    else if (!problemWith(entered)) onChoose(entered);
  }

  function edit(entered: string, typed: string): void {
    if (isWholeDate(typed) || (!entered && onClear)) settle(entered);
    else setDraft({ value: entered, isSettled: false });
  }

  const finish = (): void => void (draft.isSettled || settle(draft.value));
  const problem = draft.isSettled ? problemWith(draft.value) : undefined;
  return (
    <div className={cn("w-38 min-w-0 md:w-34", className)}>
      <DateInput
        {...input}
        value={draft.value}
        disabled={!useHydrated()}
        aria-invalid={Boolean(problem)}
        aria-describedby={problem && id}
        onChange={edit}
        onBlur={finish}
        onKeyDown={({ key }) => key === "Enter" && finish()}
        className="border-edge/45 text-ink"
      />
      {problem && (
        <p id={id} role="alert" className="mt-1 text-[13px] text-bad">
          {problem}
        </p>
      )}
    </div>
  );
}
