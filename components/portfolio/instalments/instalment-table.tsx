"use client";

import { CalendarClock } from "lucide-react";
import type { ReactNode } from "react";
import { MEMBERS, OFFICERS, UNIONS } from "@/components/form/sources";
import { DataTable, type ListColumn } from "@/components/list/data-table";
import { DateFilter, FilterChip, PickerFilter, SelectFilter } from "@/components/list/filters";
import { Toolbar } from "@/components/list/toolbar";
import { useListAddress } from "@/components/list/use-list-address";
import { InstalmentBadge } from "@/components/portfolio/loans/instalment-badge";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PhoneLink } from "@/components/ui/phone-link";
import { RowTitle } from "@/components/ui/row-title";
import { useViewer } from "@/components/ui/viewer";
import type { Day } from "@/lib/lending/days";
import type { Page } from "@/lib/platform/operations/page-of";
import { STATUS_FILTERS } from "@/lib/portfolio/instalments/schemas";
import type { ListedInstalment } from "@/lib/portfolio/instalments/view";
import { INSTALMENT_STATUS_NAMES } from "@/lib/portfolio/loans/instalment-status";

type Amount = "principal" | "interest" | "penalty" | "total" | "paid";

const STATUSES = STATUS_FILTERS.map(
  (status) => [status, status === "UNPAID" ? "Unpaid" : INSTALMENT_STATUS_NAMES[status]] as const,
);

interface InstalmentTableProps {
  page: Page<ListedInstalment>;
  /** Where the list starts, when its address names no dates. */
  startsOn?: Day;
}

export function InstalmentTable({ page, startsOn }: InstalmentTableProps): ReactNode {
  const { can, format } = useViewer();
  const { query } = useListAddress();
  const amount = (header: string, field: Amount, extra = false): ListColumn<ListedInstalment> => ({
    header,
    extra,
    numeric: true,
    cell: (row) => format.money(row[field]),
  });
  const exports = { path: "/instalments", query: startsOn ? { dueFrom: startsOn } : {} };
  return (
    <Card flush>
      <Toolbar search="Borrower, phone or loan number" exports={exports}>
        <SelectFilter name="status" label="Status" any="Any status" options={STATUSES} />
        <DateFilter name="dueFrom" label="From" />
        <DateFilter name="dueTo" label="To" />
        <PickerFilter name="unionId" label="Union" source={UNIONS} />
        {can("user.view") && <PickerFilter name="officerId" label="Officer" source={OFFICERS} />}
        {query.memberId && <PickerFilter name="memberId" label="Member" source={MEMBERS} />}
        <FilterChip names={["loanId"]}>One loan</FilterChip>
      </Toolbar>
      <DataTable
        label="Instalments"
        page={page}
        empty={<EmptyState icon={CalendarClock} title="No instalment is still to come" />}
        columns={[
          {
            header: "Borrower",
            cell: (row) => (
              <RowTitle href={`/loans/${row.loanId}`} detail={`${row.loanNumber} · no. ${row.number}`}>
                {row.borrowerName}
              </RowTitle>
            ),
          },
          {
            header: "Phone",
            extra: true,
            cell: ({ borrowerPhone }) => borrowerPhone && <PhoneLink phone={borrowerPhone} />,
          },
          {
            header: "Union",
            phone: "hidden",
            cell: (row) => (
              <>
                {row.unionName}
                {can("user.view") && <span className="block text-xs text-muted">{row.officerName}</span>}
              </>
            ),
          },
          {
            header: "Due",
            sort: "dueOn",
            cell: (row) => <span className="whitespace-nowrap tabular-nums">{format.day(row.dueOn)}</span>,
          },
          {
            header: "Status",
            phone: "corner",
            cell: (row) => <InstalmentBadge row={row} status={row.status} />,
          },
          { header: "Days late", extra: true, numeric: true, cell: (row) => row.daysOverdue || null },
          amount("Principal", "principal", true),
          amount("Interest", "interest", true),
          amount("Penalty", "penalty", true),
          amount("Instalment", "total"),
          { ...amount("Paid", "paid"), phone: "hidden" },
          {
            header: "Left",
            numeric: true,
            cell: ({ outstanding }) =>
              outstanding !== "0.00" && <span className="font-medium">{format.money(outstanding)}</span>,
          },
          {
            header: "Settled",
            extra: true,
            numeric: true,
            cell: ({ settledOn }) => settledOn && format.day(settledOn),
          },
        ]}
      />
    </Card>
  );
}
