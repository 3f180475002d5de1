import type { ReactNode } from "react";
import { CollectionTable } from "@/components/field/sheets/collection-table";
import { PageHeader } from "@/components/ui/page-header";
import { listCollections } from "@/lib/field/sheets/feature";
import { inputFrom, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Recorded sheets" };

export default async function RecordedSheetsPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  return (
    <>
      <PageHeader title="Recorded sheets" />
      <CollectionTable page={await load(listCollections, inputFrom(listCollections, await searchParams))} />
    </>
  );
}
