import type { ReactNode } from "react";
import { SnapshotTable } from "@/components/oversight/reports/snapshot-table";
import { PageHeader } from "@/components/ui/page-header";
import { listSnapshots } from "@/lib/oversight/reports/feature";
import { inputFrom, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Snapshots" };

export default async function SnapshotsPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const page = await load(listSnapshots, inputFrom(listSnapshots, await searchParams));
  return (
    <>
      <PageHeader title="Snapshots" />
      <SnapshotTable page={page} />
    </>
  );
}
