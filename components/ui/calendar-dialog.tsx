"use client";

import { useLayoutEffect, useRef, type ReactNode, type RefObject } from "react";
import type { Day } from "@/lib/lending/days";
import { Button } from "./button";
import { Calendar, type CalendarProps } from "./calendar";

interface CalendarDialogProps extends CalendarProps {
  /** On a wide screen it opens beside this. */
  anchor: RefObject<HTMLElement | null>;
  onClose: () => void;
}

const GAP = 4;

function placeBeside(dialog: HTMLElement, anchor: DOMRect): void {
  const { offsetWidth: width, offsetHeight: height } = dialog;
  const top = anchor.bottom + GAP + height <= innerHeight ? anchor.bottom + GAP : anchor.top - GAP - height;
  dialog.style.setProperty("--top", `${Math.max(top, GAP)}px`);
  dialog.style.setProperty("--left", `${Math.min(anchor.left, innerWidth - width - 4 * GAP)}px`);
}

/** The browser's own dialog, which no card clips, and which costs the collection sheet no library. */
export function CalendarDialog({ anchor, onClose, ...calendar }: CalendarDialogProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    if (!dialog || !anchor.current) return;
    dialog.showModal();
    placeBeside(dialog, anchor.current.getBoundingClientRect());
    // Escape must not also close a dialog that the date box is in, which listens on the document.
    const keepEscape = (event: KeyboardEvent): void =>
      void (event.key === "Escape" && event.stopPropagation());
    window.addEventListener("keydown", keepEscape, true);
    return () => window.removeEventListener("keydown", keepEscape, true);
  }, [anchor]);

  const close = (): void => ref.current?.close();
  function pick(day: Day): void {
    close();
    calendar.onPick(day);
  }
  const { today, min = today, max = today } = calendar;
  return (
    <dialog
      ref={ref}
      aria-label="Calendar"
      onClose={onClose}
      onClick={({ target }) => target === ref.current && close()}
      className="mt-auto w-full max-w-none rounded-t-2xl border bg-surface text-sm text-ink shadow-float backdrop:bg-black/50 sm:inset-auto sm:top-(--top) sm:left-(--left) sm:m-0 sm:w-86 sm:rounded-xl sm:backdrop:bg-transparent md:w-80"
    >
      <div className="p-3">
        <Calendar {...calendar} onPick={pick} />
        <div className="flex justify-between">
          <Button variant="ghost" disabled={today < min || today > max} onClick={() => pick(today)}>
            Today
          </Button>
          <Button variant="ghost" onClick={close}>
            Close
          </Button>
        </div>
      </div>
    </dialog>
  );
}
