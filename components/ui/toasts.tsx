"use client";

import { CircleAlert, CircleCheck } from "lucide-react";
import { useEffect, useLayoutEffect, useRef, useState, useSyncExternalStore, type ReactNode } from "react";
import { dismissToast, shownToasts, watchToasts, type Toast } from "./toast";
import { keepToastsClear } from "./toast-place";

function Message({ id, tone, text, action, duration = tone === "success" ? 5000 : 8000 }: Toast): ReactNode {
  const [isHeld, setHeld] = useState(false);
  useEffect(() => {
    if (isHeld) return;
    const timer = setTimeout(() => dismissToast(id), duration);
    return () => clearTimeout(timer);
  }, [id, duration, isHeld]);
  const Icon = tone === "success" ? CircleCheck : CircleAlert;
  const hold = (): void => setHeld(true);
  const release = (): void => setHeld(false);
  return (
    <div className="flex items-center gap-2.5 rounded-xl bg-ink px-4 py-3 text-sm text-page shadow-float">
      <Icon className="size-4 shrink-0" />
      <span className="min-w-0 wrap-break-word">{text}</span>
      {action && (
        <button
          type="button"
          className="pointer-events-auto -my-3 ml-auto min-h-11 shrink-0 font-semibold underline underline-offset-3"
          onPointerEnter={hold}
          onPointerLeave={release}
          onFocus={hold}
          onBlur={release}
          onClick={() => {
            dismissToast(id);
            action.onClick();
          }}
        >
          {action.label}
        </button>
      )}
    </div>
  );
}

/** Messages keep clear of buttons, and taps pass through them to whatever else they cover. */
export function Toasts(): ReactNode {
  const toasts = useSyncExternalStore(watchToasts, shownToasts, shownToasts);
  const stack = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (stack.current && toasts.length > 0) return keepToastsClear(stack.current);
  }, [toasts]);
  return (
    <div
      ref={stack}
      aria-live="polite"
      className="pointer-events-none fixed z-60 grid grid-cols-1 gap-2 print:hidden"
    >
      {toasts.map((toast) => (
        <Message key={toast.id} {...toast} />
      ))}
    </div>
  );
}
