import type { ReactNode } from "react";
import { PdfButton } from "@/components/paper/pdf-button";
import { ShareReceipt } from "@/components/paper/share-receipt";
import { ReceiptCard } from "@/components/repayments/receipt-card";
import { RepaymentActions } from "@/components/repayments/repayment-actions";
import { PageHeader } from "@/components/ui/page-header";
import { PrintButton } from "@/components/ui/print-button";
import { getViewer, load, type PageProps } from "@/lib/api/page";
import { receiptMessage } from "@/lib/paper/share";
import { getRepayment } from "@/lib/repayments/operations";

export const metadata = { title: "Receipt" };

export default async function ReceiptPage({ params }: PageProps): Promise<ReactNode> {
  const { company, format } = await getViewer();
  const receipt = await load(getRepayment, await params);
  return (
    <>
      <PageHeader
        title={`Receipt ${receipt.receiptNumber}`}
        back={{ href: `/loans/${receipt.loanId}`, label: receipt.loanNumber }}
      >
        <RepaymentActions repayment={receipt} />
        <PrintButton />
        <PdfButton path={`/repayments/${receipt.id}/receipt.pdf`}>PDF</PdfButton>
      </PageHeader>
      <ReceiptCard receipt={receipt} />
      <ShareReceipt phone={receipt.borrowerPhone} message={receiptMessage(company.name, receipt, format)} />
    </>
  );
}
