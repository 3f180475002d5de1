import type { ReactNode } from "react";
import { SnapshotTable } from "@/components/reports/snapshot-table";
import { PageHeader } from "@/components/ui/page-header";
import { inputFrom, load, type PageProps } from "@/lib/api/page";
import { listSnapshots } from "@/lib/reports/operations";

export const metadata = { title: "Snapshots" };

export default async function SnapshotsPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const page = await load(listSnapshots, inputFrom(listSnapshots, await searchParams));
  return (
    <>
      <PageHeader title="Snapshots" back={{ href: "/reports", label: "Reports" }} />
      <SnapshotTable page={page} />
    </>
  );
}
