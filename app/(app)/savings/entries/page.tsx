import type { ReactNode } from "react";
import { EntriesPage } from "@/components/passbooks/book-pages";
import type { PageProps } from "@/lib/api/page";

export const metadata = { title: "Savings" };

export default async function SavingsEntriesPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  return <EntriesPage book="SAVINGS" searchParams={await searchParams} />;
}
