import type { ReactNode } from "react";
import { DownloadMenu } from "@/components/list/export-menu";
import { ReportBody } from "@/components/oversight/reports/report-body";
import { DeleteSnapshot } from "@/components/oversight/reports/snapshot-dialogs";
import { Badge } from "@/components/ui/badge";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { PrintButton } from "@/components/ui/print-button";
import { arrange, windowOf } from "@/lib/oversight/reports/common/arrange";
import { arrangementSchema } from "@/lib/oversight/reports/common/schemas";
import type { Table } from "@/lib/oversight/reports/common/shape";
import { getSnapshot } from "@/lib/oversight/reports/feature";
import { groupDigits } from "@/lib/platform/text/format";
import { getViewer, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Snapshot" };

/** Only the rows that were saved can be sorted and paged. */
function asSaved(table: Table): Table {
  const { rows, rowCount, note } = table;
  if (rows.length === rowCount) return table;
  const cut = `The first ${groupDigits(rows.length)} of ${groupDigits(rowCount)} rows were saved.`;
  return { ...table, rowCount: rows.length, note: note ? `${note} ${cut}` : cut };
}

export default async function SnapshotPage({ params, searchParams }: PageProps): Promise<ReactNode> {
  const { can, format } = await getViewer();
  const { id, title, caption, note, savedAt, savedByName, isDeleted, report } = await load(
    getSnapshot,
    await params,
  );
  const arrangement = arrangementSchema.safeParse(await searchParams).data ?? arrangementSchema.parse({});
  const arranged = arrange({ ...report, tables: report.tables.map(asSaved) }, windowOf(arrangement));
  return (
    <>
      <PageHeader
        title={title}
        badge={isDeleted ? <Badge tone="bad">Deleted snapshot</Badge> : <Badge tone="info">Snapshot</Badge>}
        description={caption}
        back={{ href: "/reports/snapshots", label: "Snapshots" }}
      >
        {can("report.save") && <DeleteSnapshot id={id} />}
        <PrintButton />
        <DownloadMenu route={`/report-snapshots/${id}/export`} formats={["xlsx", "csv", "pdf"]} />
      </PageHeader>
      <Notice tone="neutral" title={note}>
        Saved {format.moment(savedAt)} by {savedByName}. Nothing since then has changed these figures.
      </Notice>
      <ReportBody
        report={arranged}
        linked={false}
        address={{ path: `/reports/snapshots/${id}`, query: {}, arrangement }}
      />
    </>
  );
}
