import type { ReactNode } from "react";
import { SuspenseTable } from "@/components/field/sheets/suspense-table";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";
import { listHeldRows } from "@/lib/field/sheets/feature";
import { inputFrom, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Suspense" };

export default async function SuspensePage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const filter = inputFrom(listHeldRows, await searchParams);
  const isResolved = filter.tab === "resolved";
  const tabs = [
    { href: "/sheets/suspense", label: "Held", current: !isResolved },
    { href: "/sheets/suspense?tab=resolved", label: "Resolved", current: isResolved },
  ];
  return (
    <>
      <PageHeader
        title="Suspense"
        description="Cash from sheets that could not post. It counts in the officer's hand until it is resolved."
      />
      <Tabs label="Suspense" tabs={tabs} />
      <SuspenseTable page={await load(listHeldRows, filter)} isResolved={isResolved} />
    </>
  );
}
