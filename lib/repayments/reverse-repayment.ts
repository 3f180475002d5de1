import { releaseIfFromSuspense } from "@/lib/collections/suspense-entries";
import { formatterFor } from "@/lib/company/format";
import { atOnce, correction, subjectOf } from "@/lib/corrections/define";
import { requireStanding, reversalOf } from "@/lib/corrections/events";
import { lockBook } from "@/lib/ledger/book";
import { postToLoan } from "@/lib/ledger/post";
import { giveBackIfFromSavings } from "@/lib/savings/give-back";
import { readRepayment } from "./queries";
import { reverseRepaymentSchema } from "./schemas";

export const repaymentReversal = correction({
  kind: "REVERSE_REPAYMENT",
  input: reverseRepaymentSchema,
  async plan(context, { id, reason }) {
    const { money, day } = formatterFor(context.company);
    const { loanId, receiptNumber, loanNumber, amount } = await readRepayment(context, id);
    const book = await lockBook(context, loanId);
    const event = requireStanding(book, id, receiptNumber);
    return {
      subject: subjectOf(book.loan),
      description: `Reverse ${receiptNumber}: ${money(amount)} paid on ${day(event.on)}.`,
      amountKobo: event.amountKobo,
      involved: { ids: [event.staffId], why: "You received this money" },
      async apply(authority) {
        const { status } = await postToLoan(context.tx, book, [reversalOf(context, event, reason)]);
        await releaseIfFromSuspense(context, event);
        await giveBackIfFromSavings(context, event, reason);
        context.audit("repayment.reversed", {
          record: { id, label: receiptNumber },
          before: { loanNumber, amount, status: book.loan.status },
          after: { status, ...authority },
          reason,
        });
      },
    };
  },
});

export const reverseRepayment = atOnce(repaymentReversal, {
  route: "POST /repayments/:id/reverse",
  summary: "Undo a repayment, which reopens a completed loan if need be",
  did: "reversed a repayment on",
  result: readRepayment,
});
