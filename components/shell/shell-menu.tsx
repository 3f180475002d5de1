"use client";

// The two menus that are on every page. They stand in known corners, so they do without the library's
// positioning, which would take a sixth of the collection sheet's budget for scripts.
import { useEffect, useRef, useState, type ComponentProps, type KeyboardEvent, type ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { MENU_ITEM, MENU_PANEL } from "@/components/ui/control";

/** For a link or a button inside a ShellMenu. */
export const SHELL_ITEM = {
  role: "menuitem",
  tabIndex: -1,
  className: cn(MENU_ITEM, "w-full hover:bg-sunken focus:bg-sunken"),
} as const;

interface ShellMenuProps {
  label: string;
  button: ComponentProps<"button">;
  /** Where the panel stands, against the nearest positioned ancestor. */
  place: string;
  children: ReactNode;
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>("[role^=menuitem]")];
  const at = items.indexOf(document.activeElement as HTMLElement);
  const to = { ArrowDown: (at + 1) % items.length, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[
    event.key
  ];
  if (to === undefined) return;
  event.preventDefault();
  items.at(to)?.focus();
}

export function ShellMenu({ label, button, place, children }: ShellMenuProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const trigger = useRef<HTMLButtonElement>(null);
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!isOpen) return;
    panel.current?.focus();
    const closeOutside = ({ target }: Event): void => {
      if (![panel, trigger].some(({ current }) => current?.contains(target as Node))) setOpen(false);
    };
    document.addEventListener("pointerdown", closeOutside);
    return () => document.removeEventListener("pointerdown", closeOutside);
  }, [isOpen]);
  const close = (): void => {
    setOpen(false);
    trigger.current?.focus();
  };

  return (
    <>
      <button
        type="button"
        {...button}
        ref={trigger}
        aria-haspopup="menu"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      />
      {isOpen && (
        <div
          ref={panel}
          role="menu"
          aria-label={label}
          tabIndex={-1}
          className={cn(MENU_PANEL, "absolute max-h-[calc(100dvh-5rem)]", place)}
          onClick={close}
          onKeyDown={(event) => (["Escape", "Tab"].includes(event.key) ? close() : moveFocus(event))}
        >
          {children}
        </div>
      )}
    </>
  );
}
