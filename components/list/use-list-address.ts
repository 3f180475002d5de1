"use client";

import { usePathname, useRouter, useSearchParams } from "next/navigation";
import { useTransition } from "react";
import { withQuery, type Query } from "@/lib/platform/http/address";

export interface ListAddress {
  query: Record<string, string>;
  /** The address with these changes, back on the first page unless they name a cursor. */
  hrefWith: (changes: Query) => string;
  change: (changes: Query) => void;
  isPending: boolean;
}

/** A list keeps its search, filters, order and page in the URL, so that it can be shared and gone back to. */
export function useListAddress(): ListAddress {
  const router = useRouter();
  const pathname = usePathname();
  const query = Object.fromEntries(useSearchParams());
  const [isPending, startTransition] = useTransition();
  const hrefWith = (changes: Query): string =>
    withQuery(pathname, { ...query, cursor: null, table: null, page: null, ...changes });
  return {
    query,
    hrefWith,
    isPending,
    change: (changes) => startTransition(() => router.replace(hrefWith(changes), { scroll: false })),
  };
}
