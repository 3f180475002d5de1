import { randomUUID } from "node:crypto";
import { lockBook, type BookEvent } from "@/lib/ledger/book";
import { postToLoan, type NewEvent } from "@/lib/ledger/post";
import { requireSecondPerson } from "@/lib/operation/authorise";
import type { Context } from "@/lib/operation/context";
import { command } from "@/lib/operation/define";
import { conflict, found } from "@/lib/operation/errors";
import { readRepayment } from "./queries";
import { reverseRepaymentSchema } from "./schemas";

export function reversalOf({ actor, today }: Context, event: BookEvent, reason: string): NewEvent {
  const by = { staffId: actor.id, enteredById: actor.id };
  return {
    kind: "REVERSAL",
    id: randomUUID(),
    on: today,
    reversesId: event.id,
    amountKobo: event.amountKobo,
    reason,
    ...by,
  };
}

export const reverseRepayment = command({
  route: "POST /repayments/:id/reverse",
  summary: "Undo a repayment, which reopens a completed loan if need be",
  permission: "loan.correct",
  input: reverseRepaymentSchema,
  async run(context, { id, reason }) {
    const repayment = await readRepayment(context, id);
    const { receiptNumber, loanNumber, amount } = repayment;
    const book = await lockBook(context, repayment.loanId);
    if (book.events.some((event) => event.kind === "REVERSAL" && event.reversesId === id)) {
      throw conflict("ALREADY_REVERSED", `${receiptNumber} has already been reversed.`);
    }
    const selfApproved = requireSecondPerson(context, {
      involvedIds: [repayment.receivedById],
      reason,
      why: "You received this money",
    });

    const event = found(
      book.events.find((candidate) => candidate.id === id),
      "repayment",
    );
    const { status } = await postToLoan(context.tx, book, [reversalOf(context, event, reason)]);
    context.audit("repayment.reversed", {
      record: { id, label: receiptNumber },
      before: { loanNumber, amount, status: book.loan.status },
      after: { status, ...(selfApproved && { selfApproved }) },
      reason,
    });
    return { ...repayment, reversed: true };
  },
});
