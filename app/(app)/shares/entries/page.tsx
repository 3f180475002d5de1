import type { ReactNode } from "react";
import { EntriesPage } from "@/components/passbooks/book-pages";
import type { PageProps } from "@/lib/api/page";

export const metadata = { title: "Shares" };

export default async function SharesEntriesPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  return <EntriesPage book="SHARES" searchParams={await searchParams} />;
}
