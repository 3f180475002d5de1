import type { ReactNode } from "react";
import { cn } from "./cn";

interface CardProps {
  title?: ReactNode;
  description?: ReactNode;
  /** Sits opposite the title: a link or a button. */
  action?: ReactNode;
  /** No padding, for a table or a list that runs from edge to edge. */
  flush?: boolean;
  className?: string;
  children: ReactNode;
}

export function Card({ title, description, action, flush, className, children }: CardProps): ReactNode {
  return (
    <section
      className={cn(
        "min-w-0 rounded-xl border bg-surface shadow-card",
        flush && "overflow-hidden",
        className,
      )}
    >
      {title && (
        <header className="flex min-h-13 items-center justify-between gap-3 border-b px-4 py-2 md:px-5">
          <div className="min-w-0">
            <h2 className="text-[15px] font-semibold">{title}</h2>
            {description && <p className="text-[13px] text-muted">{description}</p>}
          </div>
          {action && <div className="flex shrink-0 items-center gap-2 print:hidden">{action}</div>}
        </header>
      )}
      {flush ? children : <div className="p-4 md:p-5">{children}</div>}
    </section>
  );
}

/** A wide column with a narrow one beside it; on a phone, one after the other. */
export function Columns({ children, aside }: { children: ReactNode; aside: ReactNode }): ReactNode {
  return (
    <div className="grid grid-cols-1 items-start gap-5 xl:grid-cols-[minmax(0,1fr)_20rem]">
      <div className="grid grid-cols-1 gap-5">{children}</div>
      <div className="grid grid-cols-1 gap-5">{aside}</div>
    </div>
  );
}
