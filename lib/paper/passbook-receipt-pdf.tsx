import { formatterFor } from "@/lib/company/format";
import type { Company } from "@/lib/db/generated/client";
import type { EntryReceipt } from "@/lib/passbooks/entries";
import { holdingAfter, receiptFacts, receiptTitle } from "@/lib/passbooks/wording";
import { Facts, Figures, Warning } from "@/lib/pdf/blocks";
import { renderPaper } from "@/lib/pdf/paper";

export function renderEntryReceipt(company: Company, receipt: EntryReceipt): Promise<Buffer> {
  const format = formatterFor(company);
  const { reversal } = receipt;
  const [label, holding] = holdingAfter(receipt, format);
  return renderPaper(
    { company, title: receiptTitle(receipt), size: "A5" },
    <>
      {reversal && (
        <Warning>{`Reversed on ${format.moment(reversal.at)}. This receipt no longer counts.`}</Warning>
      )}
      <Figures
        figures={[
          ["Amount", format.money(receipt.amount)],
          [label, !reversal && holding],
        ]}
      />
      <Facts columns={1} facts={[["Name", receipt.memberName], ...receiptFacts(receipt, format)]} />
    </>,
  );
}
