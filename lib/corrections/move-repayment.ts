import { randomUUID } from "node:crypto";
import { formatterFor } from "@/lib/company/format";
import { lockBooks, replayBook, type Book } from "@/lib/ledger/book";
import { postEvents, type NewEvent } from "@/lib/ledger/post";
import { toDay } from "@/lib/lending/days";
import { RUNNING } from "@/lib/loans/statuses";
import { requireStatus } from "@/lib/loans/steps";
import type { Context } from "@/lib/operation/context";
import { conflict, found, invalid } from "@/lib/operation/errors";
import { readRepayment } from "@/lib/repayments/queries";
import type { RepaymentView } from "@/lib/repayments/view";
import { isFromSavings } from "@/lib/savings/give-back";
import { atOnce, correction, subjectOf } from "./define";
import { requireStanding, reversalOf } from "./events";
import { moveRepaymentSchema } from "./schemas";

function requireMayTake({ company }: Context, { loan }: Book, { loanId, paidOn }: RepaymentView): void {
  if (loan.id === loanId) throw invalid("toLoanId", "The payment is already on this loan.");
  requireStatus(loan, [...RUNNING, "WRITTEN_OFF"], "repaid");
  const disbursedOn = toDay(loan.disbursedOn) ?? paidOn;
  if (paidOn >= disbursedOn) return;
  const when = formatterFor(company).day(disbursedOn);
  throw invalid("toLoanId", `${loan.loanNumber} was paid out on ${when}, after this payment was made.`);
}

export const repaymentMove = correction({
  kind: "MOVE_REPAYMENT",
  input: moveRepaymentSchema,
  async plan(context, { id, toLoanId, reason }) {
    const { money } = formatterFor(context.company);
    const repayment = await readRepayment(context, id);
    const { receiptNumber, amount, reference } = repayment;
    const books = await lockBooks(context, [repayment.loanId, toLoanId]);
    const bookOf = (loanId: string): Book =>
      found(
        books.find(({ loan }) => loan.id === loanId),
        "loan",
      );
    const [from, to] = [bookOf(repayment.loanId), bookOf(toLoanId)];
    const event = requireStanding(from, id, receiptNumber);
    if (isFromSavings(event))
      throw conflict(
        "PAID_FROM_SAVINGS",
        `${receiptNumber} was paid from savings, so it cannot move. Reverse it, and the savings come back.`,
      );
    requireMayTake(context, to, repayment);

    // Its date, receiver and account are kept, so the two entries cancel out in everyone's cash.
    const batchId = randomUUID();
    const arriving: NewEvent = {
      ...event,
      ...{ id: randomUUID(), batchId, reference, enteredById: context.actor.id },
      reason: `Moved from ${from.loan.loanNumber} (${receiptNumber}). ${reason}`,
    };
    const leaving = { ...reversalOf(context, event, `Moved to ${to.loan.loanNumber}. ${reason}`), batchId };
    const excessKobo =
      replayBook({ ...to, events: [...to.events, arriving] }).creditKobo - to.loan.creditKobo;
    const excess = excessKobo > 0n ? ` ${money(excessKobo)} of it becomes that member's credit.` : "";

    return {
      subject: subjectOf(from.loan),
      description: `Move ${receiptNumber}, ${money(amount)}, to ${to.loan.loanNumber}.${excess}`,
      amountKobo: event.amountKobo,
      involved: { ids: [event.staffId], why: "You received this money" },
      async apply(authority) {
        const { receipts } = await postEvents(context.tx, [
          { book: from, events: [leaving] },
          { book: to, events: [arriving] },
        ]);
        const newNumber = receipts.get(arriving.id)?.receiptNumber;
        context.audit("repayment.moved", {
          record: { id, label: receiptNumber },
          before: { loanNumber: from.loan.loanNumber, receiptNumber, amount },
          after: { loanNumber: to.loan.loanNumber, receiptNumber: newNumber, ...authority },
          reason,
        });
      },
    };
  },
});

/** The repayment that a move made, which shares a batch with the reversal of the old one. */
async function readMoved(context: Context, oldId: string): Promise<RepaymentView> {
  const [moved] = await context.tx.$queryRaw<{ id: string }[]>`
    SELECT made.id FROM "LoanEvent" undo JOIN "LoanEvent" made USING ("batchId")
    WHERE undo."reversesId" = ${oldId}::uuid AND made.kind = 'REPAYMENT'`;
  return readRepayment(context, found(moved, "repayment").id);
}

export const moveRepayment = atOnce(repaymentMove, {
  route: "POST /repayments/:id/move",
  summary: "Move a repayment to the right loan, keeping its date and receiver. Returns the new repayment",
  did: "moved a repayment off",
  result: readMoved,
});
