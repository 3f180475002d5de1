import { ChevronLeft } from "lucide-react";
import type { ReactNode } from "react";
import { cn } from "./cn";
import { Link } from "./link";

interface PageHeaderProps {
  title: ReactNode;
  /** Beside the title, such as a status. */
  badge?: ReactNode;
  description?: ReactNode;
  back?: { href: string; label: string };
  /** The page's actions, the main one last. */
  children?: ReactNode;
}

export function PageHeader({ title, badge, description, back, children }: PageHeaderProps): ReactNode {
  return (
    <header
      className={cn(
        "flex flex-wrap justify-between gap-x-6 gap-y-3",
        back || description ? "items-end" : "items-center",
      )}
    >
      <div className="min-w-0">
        {back && (
          <Link
            href={back.href}
            className="-mt-3 -ml-1 inline-flex min-h-11 items-center gap-0.5 text-[13px] font-medium text-muted hover:text-ink md:min-h-8 print:hidden"
          >
            <ChevronLeft className="size-4" />
            {back.label}
          </Link>
        )}
        <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
          <h1 className="min-w-0 text-[22px] leading-tight font-semibold tracking-tight md:text-2xl">
            {title}
          </h1>
          {badge}
        </div>
        {description && <div className="mt-1 text-muted">{description}</div>}
      </div>
      {children && (
        <div className="flex flex-wrap items-center gap-2 empty:hidden max-sm:*:last:grow print:hidden">
          {children}
        </div>
      )}
    </header>
  );
}
