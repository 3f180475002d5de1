import type { ReactNode } from "react";
import { ApprovalQueue } from "@/components/loans/approval-queue";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";
import { inputFrom, load, type PageProps } from "@/lib/api/page";
import { getLoanTotals, listLoans } from "@/lib/loans/operations";

export const metadata = { title: "Approvals" };

export default async function ApprovalsPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const query = await searchParams;
  const stage = query.tab === "disburse" ? "disburse" : "approve";
  const [page, pending, approved] = await Promise.all([
    load(listLoans, {
      sort: "loanNumber",
      ...inputFrom(listLoans, query),
      status: stage === "approve" ? "PENDING_APPROVAL" : "APPROVED",
    }),
    load(getLoanTotals, { status: "PENDING_APPROVAL" }),
    load(getLoanTotals, { status: "APPROVED" }),
  ]);
  return (
    <>
      <PageHeader
        title="Approvals"
        description="Oldest first. Open a loan to see its terms and the member's record."
      />
      <Tabs
        label="What waits"
        tabs={[
          { href: "/approvals", label: `To approve (${pending.count})`, current: stage === "approve" },
          {
            href: "/approvals?tab=disburse",
            label: `To disburse (${approved.count})`,
            current: stage === "disburse",
          },
        ]}
      />
      <ApprovalQueue page={page} stage={stage} />
    </>
  );
}
