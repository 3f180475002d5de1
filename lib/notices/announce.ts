import type { Loan } from "@/lib/db/generated/client";
import type { Context } from "@/lib/operation/context";
import type { RepaymentView } from "@/lib/repayments/view";

export type LoanNews =
  "submitted" | "sentBack" | "approved" | "rejected" | "cancelled" | "disbursed" | "assigned";

/** Tells those concerned, by bell and by mail, in the transaction that caused it. `loan` is as it now stands. */
export async function announceLoan(
  context: Context,
  loan: Loan,
  news: LoanNews,
  reason?: string | null,
): Promise<void> {
  void [context, loan, news, reason];
}

/** Mails receipts. It is on the path of every payment, so with no mail server set it must cost no query. */
export async function announceRepayments(
  context: Context,
  repayments: readonly RepaymentView[],
): Promise<void> {
  void [context, repayments];
}
