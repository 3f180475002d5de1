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

/** A section's tabs stand above a page's heading, and the views of one page under it. */
const LOOKS = {
  section: {
    mostOnAPhone: 5,
    nav: "md:-mt-3 lg:-mt-4",
    row: "-mt-4 gap-x-2.5 border-b max-sm:text-[13px] min-[400px]:gap-x-4 md:mt-0 md:gap-x-6",
    tab: "-mb-px border-b-2 -outline-offset-2",
    current: "border-accent",
  },
  view: {
    mostOnAPhone: 4,
    nav: "",
    row: "sm:gap-1",
    tab: "gap-x-1.5 rounded-lg border px-2.5 max-sm:flex-col sm:px-3 md:min-h-8",
    current: "bg-surface shadow-card",
  },
};

interface TabsProps {
  label: string;
  tabs: Tab[];
  look?: keyof typeof LOOKS;
}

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
export function Tabs({ label, tabs, look = "view" }: TabsProps): ReactNode {
  const style = LOOKS[look];
  const folds = tabs.length > style.mostOnAPhone;
  return (
    <nav aria-label={label} className={cn("print:hidden", style.nav)}>
      {folds && <Folded tabs={tabs} />}
      <div className={cn("flex flex-wrap", style.row, folds && "max-md:hidden")}>
        {tabs.map(({ href, label, current }) => (
          <Link
            key={href}
            href={href}
            aria-current={current ? "page" : undefined}
            className={cn(
              "inline-flex min-h-11 min-w-11 items-center justify-center font-medium",
              style.tab,
              current ? style.current : "border-transparent text-muted hover:text-ink",
            )}
          >
            {label}
          </Link>
        ))}
      </div>
    </nav>
  );
}
