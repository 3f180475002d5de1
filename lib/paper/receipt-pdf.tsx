import { formatterFor } from "@/lib/company/format";
import type { Company } from "@/lib/db/generated/client";
import { Facts, Figures, Heading, Warning, type Fact } from "@/lib/pdf/blocks";
import { renderPaper } from "@/lib/pdf/paper";
import { METHOD_NAMES } from "@/lib/repayments/methods";
import type { Receipt } from "@/lib/repayments/receipt";

export function renderReceipt(company: Company, receipt: Receipt): Promise<Buffer> {
  const { money, day, moment } = formatterFor(company);
  const { applied, reversal } = receipt;
  const part = (label: string, amount: string): Fact => [label, amount !== "0.00" && money(amount)];
  return renderPaper(
    { company, title: `Receipt ${receipt.receiptNumber}`, size: "A5" },
    <>
      {reversal && (
        <Warning>{`Reversed on ${moment(reversal.at)}. This receipt is no longer proof of payment.`}</Warning>
      )}
      <Figures
        figures={[
          ["Received", money(receipt.amount)],
          ["Left to pay", applied && money(applied.balanceAfter)],
        ]}
      />
      <Facts
        columns={1}
        facts={[
          ["From", receipt.borrowerName],
          ["Member", receipt.borrowerCode],
          ["Loan", receipt.loanNumber],
          ["Paid on", day(receipt.paidOn)],
          ["Method", METHOD_NAMES[receipt.method]],
          ["Reference", receipt.reference],
          ["Received by", receipt.receivedByName],
        ]}
      />
      {applied && (
        <>
          <Heading>Where it went</Heading>
          <Facts
            columns={1}
            facts={[
              part("Penalty", applied.penalty),
              part("Fee", applied.fee),
              part("Interest", applied.interest),
              part("Principal", applied.principal),
              part("Kept as credit", applied.credit),
            ]}
          />
        </>
      )}
    </>,
  );
}
