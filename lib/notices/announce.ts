import { formatterFor } from "@/lib/company/format";
import type { Loan } from "@/lib/db/generated/client";
import { mailLoanNews, mailReceipts } from "@/lib/mail/loan-mail";
import type { Context } from "@/lib/operation/context";
import type { RepaymentView } from "@/lib/repayments/view";
import { notify } from "./notify";

export type LoanNews =
  "submitted" | "sentBack" | "approved" | "rejected" | "cancelled" | "disbursed" | "assigned";

/** Tells those concerned, by bell and by mail, in the transaction that caused it. `loan` is as it now stands. */
export async function announceLoan(
  context: Context,
  loan: Loan,
  news: LoanNews,
  reason?: string | null,
): Promise<void> {
  if (context.company.sendsMail) await mailLoanNews(context, loan, news, reason);
  // These two leave the loan waiting for someone, which the bell reads from the loan itself.
  if (news === "submitted" || news === "sentBack") return;

  const which = `${loan.loanNumber}, ${formatterFor(context.company).money(loan.principalKobo)} for ${loan.borrowerName}`;
  const isHandover = news === "assigned";
  await notify(context, {
    to: {
      userIds: [loan.assignedOfficerId, ...(loan.submittedById && !isHandover ? [loan.submittedById] : [])],
    },
    title: `${isHandover ? "You were assigned" : `${context.actor.name} ${news}`} ${which}`,
    href: `/loans/${loan.id}`,
  });
}

/** Mails receipts. It is on the path of every payment, so with no mail server set it must cost no query. */
export async function announceRepayments(
  context: Context,
  repayments: readonly RepaymentView[],
): Promise<void> {
  if (context.company.sendsMail && repayments.length > 0) await mailReceipts(context, repayments);
}
