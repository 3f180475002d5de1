import type { ReactNode } from "react";
import { cn } from "./cn";
import { Link } from "./link";

interface StatProps {
  label: string;
  value: ReactNode;
  note?: ReactNode;
  /** How it compares with the period before. */
  change?: ReactNode;
  /** The list behind the figure. */
  href?: string;
  alarming?: boolean;
}

export function Stat({ label, value, note, change, href, alarming }: StatProps): ReactNode {
  const length = typeof value === "string" ? value.length : 0;
  return (
    <div
      className={cn(
        "relative min-w-0 bg-surface px-4 py-3.5 md:px-5 md:py-4",
        href && "transition hover:bg-page",
      )}
    >
      <dt className="text-[13px] font-medium text-muted">{label}</dt>
      <dd
        className={cn(
          "mt-1 font-semibold tracking-tight whitespace-nowrap tabular-nums",
          length > 14
            ? "text-[13px] leading-7 sm:text-lg"
            : length > 11
              ? "text-base leading-7 sm:text-xl"
              : "text-lg sm:text-xl",
          alarming && "text-bad",
        )}
      >
        {href ? (
          <Link href={href} className="stretched">
            <span className="sr-only">{label}: </span>
            {value}
          </Link>
        ) : (
          value
        )}
      </dd>
      {note && <dd className="mt-0.5 text-xs text-muted">{note}</dd>}
      {change && <dd className="mt-1 text-xs text-muted empty:hidden">{change}</dd>}
    </div>
  );
}

/** A few figures in one panel. */
export function Stats({ children }: { children: ReactNode }): ReactNode {
  return (
    <dl className="grid grid-cols-2 gap-px overflow-hidden rounded-xl border bg-line shadow-card max-lg:*:last:odd:col-span-2 lg:auto-cols-fr lg:grid-flow-col lg:grid-cols-none lg:*:grow lg:*:basis-44 lg:has-[>:nth-child(7)]:flex lg:has-[>:nth-child(7)]:flex-wrap">
      {children}
    </dl>
  );
}
