"use client";

import { useRouter } from "next/navigation";
import { useTransition, type ReactNode } from "react";
import { FILTER } from "@/components/list/filters";
import { cn } from "@/components/ui/cn";
import { ProgressBar } from "@/components/ui/link";

interface SortSelectProps {
  label: string;
  orders: { name: string; href: string; isChosen: boolean }[];
}

/** A phone shows a table as cards, which have no headings to sort by. */
export function SortSelect({ label, orders }: SortSelectProps): ReactNode {
  const router = useRouter();
  const [isPending, startTransition] = useTransition();
  return (
    <div className="border-b px-4 py-2 md:hidden print:hidden">
      {isPending && <ProgressBar />}
      <select
        aria-label={label}
        value={orders.find(({ isChosen }) => isChosen)?.href}
        onChange={({ target }) => startTransition(() => router.replace(target.value, { scroll: false }))}
        className={cn(FILTER, "w-full")}
      >
        {orders.map(({ name, href }) => (
          <option key={href} value={href}>
            {name}
          </option>
        ))}
      </select>
    </div>
  );
}
