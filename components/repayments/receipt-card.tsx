import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Details } from "@/components/ui/details";
import { Notice } from "@/components/ui/notice";
import { getViewer } from "@/lib/api/page";
import { METHOD_NAMES } from "@/lib/repayments/methods";
import type { Receipt } from "@/lib/repayments/receipt";

export async function ReceiptCard({ receipt }: { receipt: Receipt }): Promise<ReactNode> {
  const { company, format } = await getViewer();
  const { applied, reversal } = receipt;
  const unlessNothing = (amount: string): string | null => (amount === "0.00" ? null : format.money(amount));
  return (
    <Card className="max-w-lg">
      <div className="grid grid-cols-1 gap-5">
        <div className="text-center">
          <p className="font-semibold">{company.name}</p>
          <p className="text-[13px] text-muted">
            {[company.address, company.phone, company.email].filter(Boolean).join(" · ")}
          </p>
          <p className="mt-5 text-3xl font-semibold tracking-tight tabular-nums">
            {format.money(receipt.amount)}
          </p>
          <p className="text-muted">received from {receipt.borrowerName}</p>
        </div>
        {reversal && (
          <Notice tone="bad" title={`Reversed by ${reversal.byName}, ${format.moment(reversal.at)}`}>
            {reversal.reason}
          </Notice>
        )}
        <hr className="border-dashed" />
        <Details
          items={[
            ["Receipt", receipt.receiptNumber],
            ["Paid on", format.day(receipt.paidOn)],
            ["Member", receipt.borrowerCode],
            ["Loan", receipt.loanNumber],
            ["Method", METHOD_NAMES[receipt.method]],
            ["Reference", receipt.reference],
            ["Received by", receipt.receivedByName],
            ["Entered", format.moment(receipt.createdAt)],
            ["Note", receipt.reason],
          ]}
        />
        {applied && (
          <>
            <hr className="border-dashed" />
            <Details
              items={[
                ["Penalty", unlessNothing(applied.penalty)],
                ["Fee", unlessNothing(applied.fee)],
                ["Interest", unlessNothing(applied.interest)],
                ["Principal", unlessNothing(applied.principal)],
                ["Kept as credit", unlessNothing(applied.credit)],
                ["Left to pay", <strong key="left">{format.money(applied.balanceAfter)}</strong>],
              ]}
            />
          </>
        )}
      </div>
    </Card>
  );
}
