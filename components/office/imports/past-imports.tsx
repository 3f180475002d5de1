import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { TextLink } from "@/components/ui/link";
import { Table, type Column } from "@/components/ui/table";
import type { ImportView } from "@/lib/office/imports/common/views";
import type { Page } from "@/lib/platform/operations/page-of";
import type { Formatter } from "@/lib/platform/text/format";

interface PastImportsProps {
  page: Page<ImportView>;
  format: Formatter;
  mayUndo?: boolean;
}

export function PastImports({ page, format, mayUndo }: PastImportsProps): ReactNode {
  if (page.items.length === 0)
    return (
      <Card flush>
        <EmptyState title="Nothing has been imported" />
      </Card>
    );
  const columns: Column<ImportView>[] = [
    {
      header: "Imported",
      cell: ({ id, summary, undoneAt }) => (
        <>
          <TextLink href={`/settings/import/${id}`}>{summary}</TextLink>{" "}
          {undoneAt && <Badge tone="neutral">Undone</Badge>}
        </>
      ),
    },
    { header: "File", cell: ({ fileName }) => fileName && <span className="break-all">{fileName}</span> },
    { header: "By", cell: ({ byName }) => byName ?? "The command line" },
    { header: "When", numeric: true, cell: ({ createdAt }) => format.moment(createdAt) },
  ];
  return (
    <Card
      flush
      title="Past imports"
      description={`Open one to ${mayUndo ? "undo it" : "read what it brought in"}.${page.nextCursor ? ` These are the latest ${page.items.length}; the audit log has them all.` : ""}`}
    >
      <Table label="Past imports" columns={columns} items={page.items} keyOf={({ id }) => id} />
    </Card>
  );
}
