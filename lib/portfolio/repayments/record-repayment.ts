import type * as z from "zod";
import { requireBusinessDate } from "@/lib/ledger/business-date";
import { firstResult } from "@/lib/ledger/ids";
import { receivingAccount } from "@/lib/ledger/money-accounts";
import { toDay, type Day } from "@/lib/lending/days";
import { minKobo, type Kobo } from "@/lib/lending/money";
import { owedOn } from "@/lib/lending/replay";
import { RUNNING } from "@/lib/lending/statuses";
import { command, found, invalid, type Context } from "@/lib/platform/operations";
import {
  lockHistories,
  penaltyTermsOf,
  replayHistory,
  type LoanHistory,
} from "@/lib/portfolio/loans/history";
import { requireStatus } from "@/lib/portfolio/loans/steps";
import { owedToday } from "@/lib/portfolio/loans/view";
import { earlierRepayments } from "./earlier-repayments";
import { postRepayments } from "./post-repayments";
import { guardReferences, receiptOf } from "./references";
import { recordRepaymentSchema } from "./schemas";
import { toRepaymentView, type RepaymentRow, type RepaymentView } from "./view";

type Input = z.output<typeof recordRepaymentSchema>;

function isSamePayment(first: RepaymentRow, again: Input): boolean {
  return (
    first.loanId === again.loanId &&
    first.amountKobo === again.amount &&
    first.method === again.method &&
    (!again.accountId || again.accountId === first.account) &&
    first.reference === (again.reference ?? null) &&
    (!again.paidOn || again.paidOn === toDay(first.on))
  );
}

/** A back-dated payment can pay neither a penalty that came after it, nor what later payments have covered. */
export function mostPayable({ loan, events }: LoanHistory, paidOn: Day, today: Day): Kobo {
  if (paidOn === today) return owedToday(loan, today);
  const untilThen = events.filter((event) => event.kind === "REVERSAL" || event.on <= paidOn);
  return minKobo(
    owedToday(loan, today),
    owedOn(replayHistory({ loan, events: untilThen }), penaltyTermsOf(loan), paidOn),
  );
}

function requirePayable(
  context: Context,
  history: LoanHistory,
  { amount, reason }: Input,
  paidOn: Day,
): void {
  const { format } = context;
  requireStatus(history.loan, [...RUNNING, "WRITTEN_OFF"], "repaid");
  requireBusinessDate(context, { field: "paidOn", on: paidOn, reason });
  const disbursedOn = toDay(history.loan.disbursedOn) ?? paidOn;
  if (paidOn < disbursedOn)
    throw invalid(
      "paidOn",
      `The date cannot be before the loan was paid out, on ${format.day(disbursedOn)}.`,
    );
  const owed = mostPayable(history, paidOn, context.today);
  if (amount > owed)
    throw invalid("amount", `That is more than the ${format.money(owed)} owed.`, "OVERPAYMENT");
}

export const recordRepayment = command({
  route: "POST /repayments",
  summary: "Record a repayment. The same id sent again returns the first result",
  permission: "repayment.record",
  input: recordRepaymentSchema,
  creates: true,
  async run(context, input) {
    const { actor, today } = context;
    const { id, amount: amountKobo, method, reference, reason } = input;
    // Sent together, and run in this order.
    const [first, histories] = await Promise.all([
      firstResult(context, {
        id,
        find: async () => (await earlierRepayments(context, [id]))[0],
        isSame: (repayment) => isSamePayment(repayment, input),
      }),
      lockHistories(context, [input.loanId]),
    ]);
    if (first) return toRepaymentView(first);

    const history = found(histories[0], "loan");
    const on = input.paidOn ?? today;
    requirePayable(context, history, input, on);
    const event = {
      kind: "REPAYMENT",
      id,
      on,
      amountKobo,
      method,
      reference,
      reason,
      account: await receivingAccount(context, input),
      staffId: actor.id,
      enteredById: actor.id,
    } as const;
    await guardReferences(context, [receiptOf({ history, event })]);
    const { repayments } = await postRepayments(context, [{ history, event, receivedByName: actor.name }]);
    return repayments[0] as RepaymentView;
  },
});
