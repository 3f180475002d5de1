"use client";

import { BookOpen } from "lucide-react";
import type { ReactNode } from "react";
import { DataTable } from "@/components/list/data-table";
import { DateFilter, FilterChip, SelectFilter } from "@/components/list/filters";
import { Toolbar } from "@/components/list/toolbar";
import { useListAddress } from "@/components/list/use-list-address";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { TextLink } from "@/components/ui/link";
import { useViewer } from "@/components/ui/viewer";
import { inWords } from "@/lib/company/format";
import { ACCOUNTS, isAccountInUse, type Account } from "@/lib/ledger/accounts";
import type { Page } from "@/lib/operation/page-of";
import type { JournalEntryView } from "@/lib/reports/journal";
import { WhoseFilters } from "./report-filters";

const ACCOUNT_OPTIONS = Object.entries(ACCOUNTS).map(([account, { name }]) => [account, name] as const);

export function JournalTable({ page }: { page: Page<JournalEntryView> }): ReactNode {
  const viewer = useViewer();
  const { format } = viewer;
  const accounts = ACCOUNT_OPTIONS.filter(([account]) => isAccountInUse(viewer, account as Account));
  const { query } = useListAddress();
  const nameOf = (side: string): string =>
    ACCOUNT_OPTIONS.find(([account]) => account === query[side])?.[1] ?? "any";
  return (
    <Card flush>
      <Toolbar search="Loan number" exports={{ path: "/journal" }}>
        <DateFilter name="from" label="From" />
        <DateFilter name="to" label="To" />
        <SelectFilter name="account" label="Account" any="Any account" options={accounts} />
        <WhoseFilters />
        <FilterChip names={["kind"]}>{inWords(query.kind ?? "")}</FilterChip>
        <FilterChip names={["debit"]}>Debit: {nameOf("debit")}</FilterChip>
        <FilterChip names={["credit"]}>Credit: {nameOf("credit")}</FilterChip>
        <FilterChip names={["loanId"]}>One loan</FilterChip>
      </Toolbar>
      <DataTable
        label="Journal entries"
        page={page}
        empty={
          <EmptyState icon={BookOpen} title="No entries yet">
            Each disbursement, repayment and handover posts here by itself.
          </EmptyState>
        }
        columns={[
          { header: "Entry", cell: ({ kind }) => <span className="font-medium">{inWords(kind)}</span> },
          {
            header: "Date",
            sort: "on",
            cell: ({ on }) => <span className="tabular-nums">{format.day(on)}</span>,
          },
          { header: "Debit", cell: ({ debit }) => ACCOUNTS[debit].name },
          { header: "Credit", cell: ({ credit }) => ACCOUNTS[credit].name },
          {
            header: "Loan",
            cell: ({ loanId, loanNumber }) =>
              loanId && <TextLink href={`/loans/${loanId}`}>{loanNumber}</TextLink>,
          },
          { header: "Handled by", phone: "hidden", cell: ({ staffName }) => staffName },
          { header: "Amount", numeric: true, phone: "corner", cell: ({ amount }) => format.money(amount) },
        ]}
      />
    </Card>
  );
}
