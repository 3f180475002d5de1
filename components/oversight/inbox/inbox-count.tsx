"use client";

import { Inbox } from "lucide-react";
import { usePathname } from "next/navigation";
import { createContext, use, useEffect, useState, type ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { Link } from "@/components/ui/link";
import type { NoticeCounts } from "@/lib/oversight/inbox/notices";
import { callApi } from "@/lib/platform/http/call-api";

const NOTHING: NoticeCounts = { waiting: 0, unread: 0 };

const CountsContext = createContext(NOTHING);

/**
 * Fetches the count apart from the page, so that no page waits for it. It asks again on each new page, when the user
 * comes back to the tab, and when `drawnAt` changes, which it does after every act.
 */
export function InboxCountProvider({
  drawnAt,
  children,
}: {
  drawnAt: string;
  children: ReactNode;
}): ReactNode {
  const pathname = usePathname();
  const [counts, setCounts] = useState(NOTHING);
  useEffect(() => {
    const stale = new AbortController();
    const recount = async (): Promise<void> => {
      if (document.hidden || !navigator.onLine) return;
      const result = await callApi<NoticeCounts>("/inbox/count");
      if (result.ok && !stale.signal.aborted) setCounts(result.data);
    };
    void recount();
    document.addEventListener("visibilitychange", recount, { signal: stale.signal });
    return () => stale.abort();
  }, [pathname, drawnAt]);
  return <CountsContext value={counts}>{children}</CountsContext>;
}

/** Follows the word "Inbox" in a link. */
export function InboxCount({ className }: { className: string }): ReactNode {
  const { waiting, unread } = use(CountsContext);
  const total = waiting + unread;
  if (total === 0) return null;
  return (
    <span
      role="img"
      aria-label={`${waiting} waiting, ${unread} new`}
      className={cn(
        "min-w-4.5 rounded-full bg-accent px-1.5 text-center text-[11px] leading-4.5 font-semibold text-on-accent tabular-nums",
        className,
      )}
    >
      {total > 99 ? "99+" : total}
    </span>
  );
}

/** For the top bar, where there is no sidebar. */
export function InboxButton(): ReactNode {
  return (
    <Link
      href="/inbox"
      className="relative grid size-11 shrink-0 place-items-center rounded-lg text-muted hover:bg-sunken hover:text-ink lg:hidden"
    >
      <Inbox className="size-5" />
      <span className="sr-only">Inbox</span>
      <InboxCount className="absolute top-1 left-5.5 ring-2 ring-surface" />
    </Link>
  );
}
