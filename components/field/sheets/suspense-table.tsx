"use client";

import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { DataTable } from "@/components/list/data-table";
import { Toolbar } from "@/components/list/toolbar";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { TextLink } from "@/components/ui/link";
import { useViewer } from "@/components/ui/viewer";
import { CAUSES } from "@/lib/field/sheets/causes";
import type { HeldRowView } from "@/lib/field/sheets/suspense";
import { METHOD_NAMES } from "@/lib/lending/payment-methods";
import type { Page } from "@/lib/platform/operations/page-of";
import { ResolveDialogs, wasNeverTaken } from "./resolve-dialogs";
import { recordedAddress } from "./wording";

function Borrower({ row }: { row: HeldRowView }): ReactNode {
  return (
    <>
      {row.isLoanInScope || row.isMemberInScope ? (
        <TextLink href={row.loanId ? `/loans/${row.loanId}` : `/members/${row.memberId}`}>
          {row.borrowerName}
        </TextLink>
      ) : (
        <span className="font-medium">{row.borrowerName}</span>
      )}
      <span className="block text-xs text-muted">
        {row.loanNumber ?? "Savings"} · {row.unionName}
        {row.method !== "CASH" && ` · ${METHOD_NAMES[row.method]} ${row.reference ?? ""}`}
      </span>
    </>
  );
}

function Outcome({ row }: { row: HeldRowView }): ReactNode {
  return (
    <>
      {row.status === "POSTED" ? (
        <Badge tone="good">Posted</Badge>
      ) : (
        <Badge>{wasNeverTaken(row) ? "Taken out" : "Given back"}</Badge>
      )}
      <span className="block text-xs text-muted">
        {row.resolvedByName}: {row.reason}
      </span>
    </>
  );
}

export function SuspenseTable({
  page,
  isResolved,
}: {
  page: Page<HeldRowView>;
  isResolved: boolean;
}): ReactNode {
  const { can, format } = useViewer();
  return (
    <Card flush>
      <Toolbar search="Borrower, loan or union" exports={{ path: "/suspense" }} />
      <DataTable
        label="Held rows"
        page={page}
        empty={
          <EmptyState
            icon={CircleCheck}
            title={isResolved ? "Nothing has been resolved yet" : "Nothing is held"}
          >
            Cash comes here when its sheet arrives too late, may repeat a payment, or comes after its loan has
            moved or been written off.
          </EmptyState>
        }
        columns={[
          { header: "Borrower", cell: (row) => <Borrower row={row} /> },
          {
            header: "Taken on",
            sort: "collectedOn",
            cell: (row) => <span className="tabular-nums">{format.day(row.collectedOn)}</span>,
          },
          { header: "Taken by", cell: (row) => row.receivedByName },
          {
            header: "Why held",
            cell: (row) => (
              <>
                {CAUSES[row.cause]}
                <TextLink href={recordedAddress(row.sheetId)} className="block py-1 text-xs">
                  The whole sheet
                </TextLink>
              </>
            ),
          },
          { header: "Amount", numeric: true, phone: "corner", cell: (row) => format.money(row.amount) },
          isResolved
            ? { header: "Outcome", cell: (row) => <Outcome row={row} /> }
            : can("suspense.resolve") && {
                header: "Resolve",
                numeric: true,
                cell: (row) => <ResolveDialogs row={row} />,
              },
        ]}
      />
    </Card>
  );
}
