// A correction can be a mistake too.
import { formatterFor } from "@/lib/company/format";
import { lockBook } from "@/lib/ledger/book";
import { postToLoan } from "@/lib/ledger/post";
import { toNaira } from "@/lib/lending/money";
import { readLoan, type LoanDetail } from "@/lib/loans/get-loan";
import { loanRecord } from "@/lib/loans/view";
import type { Context } from "@/lib/operation/context";
import { atOnce, correction, subjectOf, type Correction } from "./define";
import { loanIdOf, requireStanding, reversalOf } from "./events";
import { correctionSchema } from "./schemas";

function reversing(
  kind: "WAIVER" | "REFUND" | "WRITE_OFF",
  { noun, action }: { noun: string; action: string },
): Correction<typeof correctionSchema> {
  return correction({
    kind: `REVERSE_${kind}`,
    input: correctionSchema,
    async plan(context, { id, reason }) {
      const { money, day } = formatterFor(context.company);
      const book = await lockBook(context, await loanIdOf(context, id, kind, noun));
      const { loan } = book;
      const event = requireStanding(book, id, `This ${noun}`);
      const amountKobo = kind === "WRITE_OFF" ? loan.writtenOffKobo : event.amountKobo;
      return {
        subject: subjectOf(loan),
        description: `Reverse the ${noun} of ${money(amountKobo)} on ${day(event.on)}.`,
        amountKobo,
        involved: event.account ? { ids: [event.staffId], why: "You paid out this money" } : undefined,
        async apply(authority) {
          const { status } = await postToLoan(context.tx, book, [reversalOf(context, event, reason)]);
          context.audit(action, {
            record: loanRecord(loan),
            before: { status: loan.status, amount: toNaira(amountKobo) },
            after: { status, ...authority },
            reason,
          });
        },
      };
    },
  });
}

async function loanOfEntry(context: Context, id: string): Promise<LoanDetail> {
  return readLoan(context, (await context.tx.loanEvent.findUniqueOrThrow({ where: { id } })).loanId);
}

export const waiverReversal = reversing("WAIVER", {
  noun: "waiver",
  action: "loan.waiverReversed",
});

export const refundReversal = reversing("REFUND", {
  noun: "refund",
  action: "loan.refundReversed",
});

export const writeOffReversal = reversing("WRITE_OFF", {
  noun: "write-off",
  action: "loan.writeOffReversed",
});

export const reverseWaiver = atOnce(waiverReversal, {
  route: "POST /waivers/:id/reverse",
  summary: "Undo a waiver, so that the amount is owed again. Returns the loan",
  did: "reversed a waiver on",
  result: loanOfEntry,
});

export const reverseRefund = atOnce(refundReversal, {
  route: "POST /refunds/:id/reverse",
  summary: "Undo a refund that was never paid, so that the member has the credit again. Returns the loan",
  did: "reversed a refund on",
  result: loanOfEntry,
});

export const reverseWriteOff = atOnce(writeOffReversal, {
  route: "POST /write-offs/:id/reverse",
  summary: "Undo a write-off, so that its recoveries become repayments. Returns the loan",
  did: "reversed the write-off of",
  result: loanOfEntry,
});
