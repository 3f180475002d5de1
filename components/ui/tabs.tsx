import type { ReactNode } from "react";
import { cn } from "./cn";
import { Link } from "./link";

export interface Tab {
  href: string;
  label: ReactNode;
  current: boolean;
}

/** Tabs that are links, so that each has an address. They wrap on a phone, rather than scroll. */
export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactNode {
  return (
    <nav aria-label={label} className="flex flex-wrap gap-1 print:hidden">
      {tabs.map(({ href, label, current }) => (
        <Link
          key={href}
          href={href}
          aria-current={current ? "page" : undefined}
          className={cn(
            "inline-flex min-h-11 items-center gap-1.5 rounded-lg border px-3 font-medium md:min-h-8",
            current ? "bg-surface shadow-card" : "border-transparent text-muted hover:text-ink",
          )}
        >
          {label}
        </Link>
      ))}
    </nav>
  );
}
