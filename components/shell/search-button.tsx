"use client";

import { Search } from "lucide-react";
import dynamic from "next/dynamic";
import { useEffect, useRef, useState, type ReactNode } from "react";

const SearchPalette = dynamic(() => import("./search-palette").then((module) => module.SearchPalette));

export function SearchButton(): ReactNode {
  const [open, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== "k" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      setOpen(true);
    };
    document.addEventListener("keydown", onKey);
    return () => document.removeEventListener("keydown", onKey);
  }, []);
  const close = (): void => {
    setOpen(false);
    setTimeout(() => button.current?.focus());
  };

  return (
    <>
      <button
        ref={button}
        type="button"
        aria-keyshortcuts="Control+K Meta+K"
        onClick={() => setOpen(true)}
        className="flex size-11 shrink-0 items-center justify-center gap-2 rounded-lg text-muted hover:text-ink lg:mr-auto lg:h-9 lg:w-96 lg:justify-start lg:bg-sunken lg:px-3"
      >
        <Search className="size-5 lg:size-4" />
        <span className="max-lg:sr-only">Search members, loans, receipts, pages…</span>
        <kbd aria-hidden className="ml-auto font-sans text-xs max-lg:hidden">
          Ctrl K
        </kbd>
      </button>
      {open && <SearchPalette onClose={close} />}
    </>
  );
}
