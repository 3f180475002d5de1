import type { ReactNode } from "react";
import { ReceiptCard } from "@/components/repayments/receipt-card";
import { ReverseDialog } from "@/components/repayments/reverse-dialog";
import { PageHeader } from "@/components/ui/page-header";
import { PrintButton } from "@/components/ui/print-button";
import { getViewer, load, type PageProps } from "@/lib/api/page";
import { getRepayment } from "@/lib/repayments/operations";

export const metadata = { title: "Receipt" };

export default async function ReceiptPage({ params }: PageProps): Promise<ReactNode> {
  const { can } = await getViewer();
  const receipt = await load(getRepayment, await params);
  return (
    <>
      <PageHeader
        title={`Receipt ${receipt.receiptNumber}`}
        back={{ href: `/loans/${receipt.loanId}`, label: receipt.loanNumber }}
      >
        {can("loan.correct") && !receipt.reversed && <ReverseDialog repayment={receipt} />}
        <PrintButton />
      </PageHeader>
      <ReceiptCard receipt={receipt} />
    </>
  );
}
