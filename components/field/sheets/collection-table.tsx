"use client";

import { ClipboardList } from "lucide-react";
import type { ReactNode } from "react";
import { DataTable } from "@/components/list/data-table";
import { FilterChip } from "@/components/list/filters";
import { Toolbar } from "@/components/list/toolbar";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { RowTitle } from "@/components/ui/row-title";
import { useViewer } from "@/components/ui/viewer";
import type { CollectionSummary } from "@/lib/field/sheets/list-collections";
import type { Page } from "@/lib/platform/operations/page-of";
import { recordedAddress } from "./wording";

export function CollectionTable({ page }: { page: Page<CollectionSummary> }): ReactNode {
  const { format } = useViewer();
  return (
    <Card flush>
      <Toolbar search="Union or place" exports={{ path: "/collections" }}>
        <FilterChip names={["unionId"]}>One union</FilterChip>
      </Toolbar>
      <DataTable
        label="Recorded sheets"
        page={page}
        empty={<EmptyState icon={ClipboardList} title="No sheet has been recorded yet" />}
        columns={[
          {
            header: "Union",
            cell: ({ id, unionName, isReversed }) => (
              <>
                <RowTitle href={recordedAddress(id)}>{unionName}</RowTitle>{" "}
                {isReversed && <Badge>Reversed</Badge>}
              </>
            ),
          },
          {
            header: "Taken on",
            sort: "collectedOn",
            cell: ({ collectedOn }) => <span className="tabular-nums">{format.day(collectedOn)}</span>,
          },
          { header: "Taken by", cell: (sheet) => sheet.receivedByName },
          { header: "Total", numeric: true, phone: "corner", cell: (sheet) => format.money(sheet.total) },
        ]}
      />
    </Card>
  );
}
