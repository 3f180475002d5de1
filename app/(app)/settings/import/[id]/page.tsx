import type { ReactNode } from "react";
import { ReconciliationCards } from "@/components/office/imports/reconciliation";
import { UndoImport } from "@/components/office/imports/undo-import";
import { TextLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { checkUndoImport, getImport } from "@/lib/office/imports/feature";
import { getViewer, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "A past import" };

export default async function PastImportPage({ params }: PageProps): Promise<ReactNode> {
  const [{ can, format }, { report, ...run }] = await Promise.all([
    getViewer(),
    load(getImport, await params),
  ]);
  const { id, kind, summary, fileName, byName, createdAt, undoneAt, undoneByName, undoReason } = run;
  const source = report
    ? `the backup that the old system made on ${format.moment(report.backedUpAt)}`
    : fileName;
  return (
    <>
      <Notice tone={undoneAt ? "neutral" : "good"} title={`Imported ${summary}`}>
        <p className="break-words">
          On {format.moment(createdAt)}
          {byName && `, by ${byName}`}
          {source && `, from ${source}`}.
        </p>
      </Notice>
      {undoneAt && (
        <Notice tone="warn" title="Undone">
          <p className="break-words">
            On {format.moment(undoneAt)}, by {undoneByName}: {undoReason}
          </p>
        </Notice>
      )}
      {report && <ReconciliationCards report={report} />}
      {!report && !undoneAt && can("import.run") && (
        <UndoImport run={run} check={await load(checkUndoImport, { id })} />
      )}
      <p>
        <TextLink href={`/settings/import?kind=${kind}`}>Back to imports</TextLink>
      </p>
    </>
  );
}
