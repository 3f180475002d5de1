"use client";

import { usePathname } from "next/navigation";
import { Fragment, type ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { Link } from "@/components/ui/link";
import { useViewer } from "@/components/ui/viewer";
import { destinationsFor, isAt } from "./navigation";

export function SidebarNav(): ReactNode {
  const pathname = usePathname();
  const destinations = destinationsFor(useViewer());
  return (
    <nav aria-label="Main" className="grid content-start gap-0.5 overflow-y-auto px-3 pb-4">
      {destinations.map(({ href, label, icon: Icon, group }, index) => (
        <Fragment key={href}>
          {group !== destinations[index - 1]?.group && (
            <p className="mt-4 mb-1 px-2.5 text-xs font-medium text-muted">{group}</p>
          )}
          <Link
            href={href}
            aria-current={isAt(pathname, href) ? "page" : undefined}
            className={cn(
              "flex h-8.5 items-center gap-2.5 rounded-lg px-2.5 font-medium -outline-offset-2",
              isAt(pathname, href) ? "bg-accent-soft text-accent" : "text-ink/85 hover:bg-sunken",
            )}
          >
            <Icon className="size-4" />
            {label}
          </Link>
        </Fragment>
      ))}
    </nav>
  );
}
