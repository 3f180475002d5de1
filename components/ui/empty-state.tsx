import { Inbox, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

interface EmptyStateProps {
  icon?: LucideIcon;
  title: string;
  /** "h1" when it is the whole page. */
  as?: "p" | "h1";
  children?: ReactNode;
  /** The next step. */
  action?: ReactNode;
}

export function EmptyState({
  icon: Icon = Inbox,
  title,
  as: Title = "p",
  children,
  action,
}: EmptyStateProps): ReactNode {
  return (
    <div className="flex flex-col items-center px-6 py-9 text-center">
      <span className="mb-3 grid size-10 place-items-center rounded-full bg-sunken text-muted">
        <Icon className="size-5" />
      </span>
      <Title className={Title === "h1" ? "text-lg font-semibold" : "font-semibold"}>{title}</Title>
      {children && <p className="mt-1 max-w-sm text-muted">{children}</p>}
      {action && <div className="mt-4 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}
