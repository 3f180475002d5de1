// Addresses are looked up across every scope, and go only into the queue, which the actor cannot read.
import { formatterFor } from "@/lib/company/format";
import type { Tx } from "@/lib/db/client";
import type { Loan } from "@/lib/db/generated/client";
import { sql, type Sql } from "@/lib/db/sql";
import { unsafeUnscoped } from "@/lib/db/transaction";
import { publicUrl } from "@/lib/environment";
import { toDay } from "@/lib/lending/days";
import { pendingPenaltySql } from "@/lib/loans/fragments";
import type { LoanNews } from "@/lib/notices/announce";
import { isDecider, LOAN_APPROVER } from "@/lib/notices/deciders";
import type { Context } from "@/lib/operation/context";
import type { RepaymentView } from "@/lib/repayments/view";
import { queueMail, type NewMail, type Recipient } from "./queue";
import type { TemplateKey } from "./templates";

const OFFICER = sql`u.id = l."assignedOfficerId" AND u."isActive"`;

/** `staff` picks from users `u`, given the loan `l`. */
const LOAN_MAIL: Partial<Record<LoanNews, { template: TemplateKey; staff: Sql; borrower?: true }>> = {
  submitted: { template: "loanAwaitingApproval", staff: isDecider(LOAN_APPROVER) },
  approved: { template: "loanApproved", staff: OFFICER },
  rejected: { template: "loanRejected", staff: OFFICER },
  disbursed: { template: "loanDisbursed", staff: OFFICER, borrower: true },
};

/** Those of the loans' borrowers who have an email address. */
function borrowersOf(
  { tx, today }: { tx: Tx; today: string },
  loanIds: readonly string[],
): Promise<(Recipient & { loanId: string; owedKobo: bigint })[]> {
  return tx.$queryRaw`
    SELECT l.id AS "loanId", m.email, l."borrowerName" AS name, l."outstandingKobo" + ${pendingPenaltySql(today)} AS "owedKobo"
    FROM "Loan" l JOIN "Member" m ON m.id = l."memberId" WHERE l.id = ANY (${loanIds}::uuid[]) AND m.email IS NOT NULL`;
}

export async function mailLoanNews(
  context: Context,
  loan: Loan,
  news: LoanNews,
  reason?: string | null,
): Promise<void> {
  const { tx, actor, company } = context;
  const mail = LOAN_MAIL[news];
  if (!mail) return;
  const recipients = await unsafeUnscoped(tx, async () => [
    ...(await tx.$queryRaw<Recipient[]>`
      SELECT u.email, u."firstName" || ' ' || u."lastName" AS name FROM "Loan" l, "User" u
      WHERE l.id = ${loan.id}::uuid AND u.id <> ${actor.id}::uuid AND ${mail.staff}`),
    ...(mail.borrower ? await borrowersOf(context, [loan.id]) : []),
  ]);
  const { money, day } = formatterFor(company);
  const values = {
    borrower: loan.borrowerName,
    loanNumber: loan.loanNumber,
    amount: money(loan.principalKobo),
    by: actor.name,
    reason: reason ?? "None given",
    link: `${publicUrl()}/loans/${loan.id}`,
    ...(loan.disbursedOn && { date: day(toDay(loan.disbursedOn)) }),
    ...(loan.oldestDueOn && { dueDate: day(toDay(loan.oldestDueOn)) }),
  };
  await queueMail(
    tx,
    recipients.map((to) => ({ template: mail.template, to, values })),
  );
}

export async function mailReceipts(context: Context, repayments: readonly RepaymentView[]): Promise<void> {
  const loanIds = repayments.map(({ loanId }) => loanId);
  const borrowers = await unsafeUnscoped(context.tx, () => borrowersOf(context, loanIds));
  const { money, day } = formatterFor(context.company);
  const mails = repayments.flatMap((repayment): NewMail[] => {
    const to = borrowers.find(({ loanId }) => loanId === repayment.loanId);
    if (!to) return [];
    const values = {
      borrower: repayment.borrowerName,
      loanNumber: repayment.loanNumber,
      receiptNumber: repayment.receiptNumber,
      amount: money(repayment.amount),
      date: day(repayment.paidOn),
      by: repayment.receivedByName,
      balance: money(to.owedKobo),
    };
    return [{ template: "receipt", to, values }];
  });
  await queueMail(context.tx, mails);
}
