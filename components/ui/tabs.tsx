import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import { cn } from "./cn";
import { MENU_ITEM } from "./control";
import { Link } from "./link";

export interface Tab {
  href: string;
  label: ReactNode;
  current: boolean;
}

const MOST_ON_A_PHONE = 4;

function Folded({ tabs }: { tabs: Tab[] }): ReactNode {
  const chosen = tabs.find(({ current }) => current);
  return (
    // The key closes it on the next page.
    <details
      key={chosen?.href}
      className="group rounded-lg border border-edge/45 bg-surface shadow-card md:hidden"
    >
      <summary className="flex min-h-11 items-center justify-between rounded-lg px-3 font-medium [&::-webkit-details-marker]:hidden">
        {chosen?.label ?? "Choose"}
        <ChevronDown className="size-4 text-muted group-open:rotate-180" />
      </summary>
      <div className="grid grid-cols-2 border-t p-1.5">
        {tabs.map(({ href, label, current }) => (
          <Link
            key={href}
            href={href}
            aria-current={current ? "page" : undefined}
            className={cn(MENU_ITEM, "focus-visible:bg-sunken", current && "font-medium text-accent")}
          >
            {label}
          </Link>
        ))}
      </div>
    </details>
  );
}

/** Tabs that are links, so that each has an address. On a phone, more than fit a line fold into a list. */
export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactNode {
  const folds = tabs.length > MOST_ON_A_PHONE;
  return (
    <nav aria-label={label} className="print:hidden">
      {folds && <Folded tabs={tabs} />}
      <div className={cn("flex flex-wrap sm:gap-1", folds && "max-md:hidden")}>
        {tabs.map(({ href, label, current }) => (
          <Link
            key={href}
            href={href}
            aria-current={current ? "page" : undefined}
            className={cn(
              "inline-flex min-h-11 min-w-11 items-center justify-center gap-x-1.5 rounded-lg border px-2.5 font-medium max-sm:flex-col sm:px-3 md:min-h-8",
              current ? "bg-surface shadow-card" : "border-transparent text-muted hover:text-ink",
            )}
          >
            {label}
          </Link>
        ))}
      </div>
    </nav>
  );
}
