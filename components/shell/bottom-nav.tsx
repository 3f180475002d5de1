"use client";

import { CircleHelp, Menu as MenuIcon } from "lucide-react";
import type { ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { Link } from "@/components/ui/link";
import { useSections } from "./sections";
import { SHELL_ITEM, ShellMenu } from "./shell-menu";

/** How many sections stand in the bar, beside "More". */
const SLOTS = 4;

function tabClass(isCurrent: boolean): string {
  return cn(
    "flex h-14 flex-1 flex-col items-center justify-center gap-0.5 text-[11px] font-medium -outline-offset-2 [&_svg]:size-5",
    isCurrent ? "text-accent" : "text-muted",
  );
}

/** On a phone the inbox is in the top bar, which leaves this one to the day's work. */
export function BottomNav(): ReactNode {
  const { sections, place } = useSections();
  const current = place?.section.name;
  const tabs = sections.filter(({ name }) => name !== "Inbox");
  const rest = tabs.splice(SLOTS);
  const more = {
    className: tabClass(rest.some(({ name }) => name === current)),
    children: (
      <>
        <MenuIcon />
        More
      </>
    ),
  };
  return (
    <nav
      aria-label="Main"
      className="fixed inset-x-0 bottom-0 z-30 flex border-t bg-surface pb-[env(safe-area-inset-bottom)] lg:hidden print:hidden"
    >
      {tabs.map(({ href, name, icon }) => (
        <Link
          key={href}
          href={href}
          aria-current={name === current ? "page" : undefined}
          className={tabClass(name === current)}
        >
          {icon}
          {name}
        </Link>
      ))}
      <ShellMenu label="More" button={more} place="right-2 bottom-full mb-1.5">
        {rest.map(({ href, name, icon }) => (
          <Link key={href} href={href} {...SHELL_ITEM}>
            {icon} {name}
          </Link>
        ))}
        <Link href="/help" {...SHELL_ITEM}>
          <CircleHelp /> Help
        </Link>
      </ShellMenu>
    </nav>
  );
}
