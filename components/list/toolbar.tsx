"use client";

import { Search, SlidersHorizontal } from "lucide-react";
import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { CONTROL } from "@/components/ui/control";
import { ProgressBar } from "@/components/ui/link";
import { useHydrated } from "@/components/ui/use-hydrated";
import { ExportMenu, type Exportable } from "./export-menu";
import { useListAddress } from "./use-list-address";

function SearchBox({ placeholder }: { placeholder: string }): ReactNode {
  const { query, change, isPending } = useListAddress();
  const inAddress = query.q ?? "";
  // What is being typed, until the address has caught up with it.
  const [typed, setTyped] = useState<string | null>(null);
  const search = useEffectEvent((text: string) => text.trim() !== inAddress && change({ q: text.trim() }));
  useEffect(() => {
    if (typed === null) return;
    const timer = setTimeout(() => search(typed), 250);
    return () => clearTimeout(timer);
  }, [typed]);
  const [seen, setSeen] = useState(inAddress);
  if (seen !== inAddress) {
    setSeen(inAddress);
    if (inAddress === "") setTyped(null);
  }

  return (
    <div className="relative min-w-0 flex-1 md:max-w-xs md:min-w-52">
      {isPending && <ProgressBar />}
      <Search className="pointer-events-none absolute top-1/2 left-3 size-4 -translate-y-1/2 text-muted" />
      <input
        type="search"
        aria-label={placeholder}
        placeholder={placeholder}
        maxLength={200}
        disabled={!useHydrated()}
        value={typed ?? inAddress}
        onChange={(event) => setTyped(event.target.value)}
        className={cn(CONTROL, "border-edge/45 pl-9")}
      />
    </div>
  );
}

interface ToolbarProps {
  /** The search box's placeholder. With none, there is no box. */
  search?: string;
  /** Offers every row of the list as a file. */
  exports?: Exportable;
  /** It stands on the page, and not at the top of a card. */
  bare?: boolean;
  /** Filters that stay in view on a phone. */
  lead?: ReactNode;
  /** Filters. On a phone they wait behind a button. */
  children?: ReactNode;
}

export function Toolbar({ search, exports, bare, lead, children }: ToolbarProps): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <div
      className={cn("flex flex-wrap items-center gap-2 print:hidden", !bare && "border-b px-4 py-3 md:px-5")}
    >
      {search && <SearchBox placeholder={search} />}
      {lead && <div className="grid min-w-0 flex-1 grid-cols-1 gap-2 md:contents">{lead}</div>}
      {children && (
        <>
          <Button aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)} className="self-start md:hidden">
            <SlidersHorizontal />
            {/* The search box needs the room. */}
            <span className={cn(search && exports && "max-sm:sr-only")}>Filter</span>
          </Button>
          <div className={cn("w-full grid-cols-1 gap-2 md:contents", isOpen ? "grid" : "hidden")}>
            {children}
          </div>
        </>
      )}
      {exports && <ExportMenu {...exports} />}
    </div>
  );
}
