"use client";

import { HandCoins } from "lucide-react";
import type { ReactNode } from "react";
import { DataTable } from "@/components/list/data-table";
import { useListAddress } from "@/components/list/use-list-address";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PhoneLink } from "@/components/ui/phone-link";
import { RowTitle } from "@/components/ui/row-title";
import { useViewer } from "@/components/ui/viewer";
import type { Page } from "@/lib/platform/operations/page-of";
import type { LoanView } from "@/lib/portfolio/loans/view";
import { LoanFilters } from "./loan-filters";
import { StatusBadge } from "./status-badge";

export function LoanTable({ page, totals }: { page: Page<LoanView>; totals: ReactNode }): ReactNode {
  const { can, format } = useViewer();
  const { due } = useListAddress().query;
  const apply = can("loan.edit") && <ButtonLink href="/loans/new">Start the first loan</ButtonLink>;
  return (
    <Card flush>
      <LoanFilters />
      <DataTable
        label="Loans"
        page={page}
        footer={totals}
        empty={<EmptyState icon={HandCoins} title="No loans yet" action={apply} />}
        columns={[
          {
            header: "Borrower",
            sort: "borrower",
            cell: (loan) => (
              <RowTitle href={`/loans/${loan.id}`} detail={loan.loanNumber}>
                {loan.borrowerName}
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
            cell: (loan) => (
              <>
                {loan.unionName}
                {can("user.view") && <span className="block text-xs text-muted">{loan.officerName}</span>}
              </>
            ),
          },
          { header: "Type", extra: true, cell: (loan) => loan.loanTypeName },
          { header: "Status", phone: "corner", cell: (loan) => <StatusBadge loan={loan} /> },
          {
            header: "Disbursed",
            extra: true,
            numeric: true,
            cell: (loan) => loan.disbursedOn && format.day(loan.disbursedOn),
          },
          {
            header: "Next due",
            sort: "oldestDue",
            phone: "hidden",
            numeric: true,
            cell: (loan) => loan.nextDueOn && format.day(loan.nextDueOn),
          },
          {
            header: "Last due",
            extra: true,
            numeric: true,
            cell: (loan) => loan.lastDueOn && format.day(loan.lastDueOn),
          },
          due === "today" && {
            header: "Due today",
            numeric: true,
            cell: (loan) => format.money(loan.dueToday),
          },
          {
            header: "Amount",
            sort: "principal",
            extra: Boolean(due),
            numeric: true,
            cell: (loan) => format.money(loan.principal),
          },
          {
            header: "Paid",
            extra: true,
            numeric: true,
            cell: (loan) => loan.disbursedOn && format.money(loan.paid),
          },
          { header: "Arrears", extra: !due, numeric: true, cell: (loan) => format.money(loan.arrears) },
          {
            header: "Outstanding",
            sort: "outstanding",
            numeric: true,
            cell: (loan) =>
              loan.disbursedOn && <span className="font-medium">{format.money(loan.outstanding)}</span>,
          },
        ]}
      />
    </Card>
  );
}
