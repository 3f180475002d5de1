import { countOf, formatterFor } from "@/lib/company/format";
import { lockBook, type Book, type BookEvent } from "@/lib/ledger/book";
import { postToLoan } from "@/lib/ledger/post";
import { standingEvents } from "@/lib/lending/events";
import { toNaira } from "@/lib/lending/money";
import { readLoan } from "@/lib/loans/get-loan";
import { RUNNING } from "@/lib/loans/statuses";
import { requireStatus } from "@/lib/loans/steps";
import { loanRecord } from "@/lib/loans/view";
import { conflict, found } from "@/lib/operation/errors";
import { can } from "@/lib/policy/permissions";
import { atOnce, correction, subjectOf } from "./define";
import { reversalOf } from "./events";
import { correctionSchema } from "./schemas";

/** Money that changed hands afterwards is never undone in passing. */
function requireNoMoneySince({ loan }: Book, standing: BookEvent[]): void {
  for (const kind of ["REPAYMENT", "REFUND"]) {
    const count = standing.filter((event) => event.kind === kind).length;
    if (count === 0) continue;
    const what = countOf(count, kind.toLowerCase());
    throw conflict(`HAS_${kind}S`, `${loan.loanNumber} has ${what}, which must be reversed first.`);
  }
}

export const disbursementReversal = correction({
  kind: "REVERSE_DISBURSEMENT",
  input: correctionSchema,
  async plan(context, { id, reason }) {
    const { money, day } = formatterFor(context.company);
    const book = await lockBook(context, id);
    const { loan } = book;
    // This undoes a write-off too, so it takes that permission as well.
    const writtenOff = can(context.actor, "loan.writeOff") ? (["WRITTEN_OFF"] as const) : [];
    requireStatus(loan, [...RUNNING, "COMPLETED", ...writtenOff], "put back to approved");
    const standing = standingEvents(book.events) as BookEvent[];
    requireNoMoneySince(book, standing);
    const payout = found(standing[0], "disbursement");

    return {
      subject: subjectOf(loan),
      description: `Reverse the disbursement of ${money(payout.amountKobo)} on ${day(payout.on)}.`,
      amountKobo: payout.amountKobo,
      involved: { ids: [payout.staffId], why: "You paid out this money" },
      async apply(authority) {
        if (loan.defaultedOn) await context.tx.loan.update({ where: { id }, data: { defaultedOn: null } });
        const reversals = [...standing].reverse().map((event) => reversalOf(context, event, reason));
        const { status } = await postToLoan(context.tx, book, reversals);
        context.audit("loan.disbursementReversed", {
          record: loanRecord(loan),
          before: { status: loan.status, amount: toNaira(payout.amountKobo), disbursedOn: payout.on },
          after: { status, ...authority },
          reason,
        });
      },
    };
  },
});

export const reverseDisbursement = atOnce(disbursementReversal, {
  route: "POST /loans/:id/reverse-disbursement",
  summary: "Undo the payout and fee of a loan with no standing repayments, back to approved",
  did: "reversed the disbursement of",
  result: readLoan,
});
