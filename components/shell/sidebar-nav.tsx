"use client";

import type { ReactNode } from "react";
import { InboxCount } from "@/components/oversight/inbox/inbox-count";
import { cn } from "@/components/ui/cn";
import { Link } from "@/components/ui/link";
import { useSections } from "./sections";

export function SidebarNav(): ReactNode {
  const { sections, place } = useSections();
  return (
    <nav aria-label="Main" className="grid content-start gap-0.5 overflow-y-auto px-3 pb-4">
      {sections.map((section) => (
        <Link
          key={section.name}
          href={section.href}
          aria-current={section === place?.section ? "page" : undefined}
          className={cn(
            "flex h-9 items-center gap-2.5 rounded-lg px-2.5 font-medium -outline-offset-2 [&_svg]:size-4",
            section === place?.section ? "bg-accent-soft text-accent" : "text-ink/85 hover:bg-sunken",
          )}
        >
          {section.icon}
          {section.name}
          {section.name === "Inbox" && <InboxCount className="ml-auto" />}
        </Link>
      ))}
    </nav>
  );
}
