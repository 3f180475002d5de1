// The safeguards on approving a loan and on paying it out.
import type { Loan } from "@/generated/prisma/client";
import { isInClosedMonth } from "@/lib/ledger/closing";
import { addDays, dayIn, daysBetween, toDay, type Day } from "@/lib/lending/days";
import type { Unit } from "@/lib/lending/terms";
import { guardOnePerson } from "@/lib/people/safeguards/given-access";
import { unsafeQuery } from "@/lib/platform/db";
import type { Context } from "@/lib/platform/operations";
import type { Safeguard } from "@/lib/platform/safeguards/define";
import { guardOwnWork } from "@/lib/platform/safeguards/own-work";
import { tripIfAlone } from "@/lib/platform/safeguards/second-person";
import { show, trip, type Finding } from "@/lib/platform/safeguards/trip";
import { findTwins, likelyTwins } from "@/lib/portfolio/members/twins";
import { LOAN_APPROVER } from "./deciders";

const MOST_DAYS_IN: Record<Unit, number> = { DAY: 1, WEEK: 7, MONTH: 31 };
const SLACK_DAYS = 14;
/** How far closed days and holidays may move the date that an application asked for. */
const MOST_DAYS_MOVED = 7;

export const ownTerms: Safeguard = {
  key: "ownTerms",
  title: "Approved by who set its terms",
  watches: "A loan is approved by someone who set its amount, length, type or first due date at any time.",
  why: "A small edit by someone else would otherwise make them their own second person.",
  stop: { rule: "They cannot approve it.", wayForward: "Someone else must approve it." },
};

export const distantFirstDue: Safeguard = {
  key: "distantFirstDue",
  title: "First instalment far away",
  watches: `A loan is paid out, or rescheduled before it is late, with its first instalment more than a period and ${SLACK_DAYS} days away.`,
  why: "A loan on which nothing falls due is never late.",
  stop: {
    rule: "The payout is refused, unless the approver saw that date.",
    wayForward: "Choose an earlier date, or apply again with this one, so that the approver sees it.",
    field: "firstDueOn",
  },
};

export const paidBeforeApproval: Safeguard = {
  key: "paidBeforeApproval",
  title: "Payouts dated too early",
  watches: "A loan's payout is dated before its approval, or in a closed month.",
  why: "The money left before anyone agreed, or is hidden among old figures.",
  stop: { rule: "Refused.", wayForward: "Give the day on which it is really paid.", field: "disbursedOn" },
};

export function aboutLoan(loan: Loan): Omit<Finding, "what"> {
  const { id: loanId, memberId, loanNumber: label, assignedOfficerId: officerId } = loan;
  return { subject: { label, loanId, memberId, officerId }, amountKobo: loan.principalKobo };
}

/** A supervisor whose limit the loan is over is no second person, so its subject then names no officer. */
export async function aboutApproval({ tx, company }: Context, loan: Loan): Promise<Omit<Finding, "what">> {
  const about = aboutLoan(loan);
  if (!company.safeguardsEnabled) return about;
  const supervised = await unsafeQuery(tx)<unknown[]>`
    SELECT 1 FROM "Loan" l WHERE l.id = ${loan.id}::uuid AND ${LOAN_APPROVER} IS NOT NULL`;
  return supervised.length > 0 ? about : { ...about, subject: { ...about.subject, officerId: undefined } };
}

/** Applies the two-people rule to `authorIds`, and then the rest. Returns true when an admin used their exception. */
export async function guardApproval(
  context: Context,
  loan: Loan,
  { authorIds, reason }: { authorIds: (string | null)[]; reason?: string | null },
): Promise<boolean> {
  const { tx, actor } = context;
  const about = await aboutApproval(context, loan);
  const permission = "loan.approve";
  const editorIds = (await tx.termsEditor.findMany({ where: { loanId: loan.id } })).map(
    ({ staffId }) => staffId,
  );
  const isOwn = await guardOwnWork(context, {
    ...about,
    involvedIds: authorIds,
    alsoBarredIds: editorIds,
    why: `You created, edited or submitted ${loan.loanNumber}`,
    permission,
    reason,
  });
  const involvedIds = [...authorIds, ...editorIds];
  if (editorIds.includes(actor.id) && !isOwn) {
    const what = `${actor.name} set the terms of ${loan.loanNumber}, and approves it.`;
    await tripIfAlone(context, ownTerms, { ...about, what, involvedIds }, { permission, reason });
  }
  const [twin] = await findTwins(context, loan.memberId);
  if (twin?.hasBorrowed) {
    const what = `${loan.borrowerName} has the same ${twin.likeness} as another member who has borrowed.`;
    trip(context, likelyTwins, { ...about, what });
  }
  await guardOnePerson(context, involvedIds, about, permission);
  return isOwn;
}

export function isDistant({ unit, every }: Loan, daysToFirstDue: number): boolean {
  return daysToFirstDue > MOST_DAYS_IN[unit as Unit] * every + SLACK_DAYS;
}

export async function guardPayoutDates(
  context: Context,
  loan: Loan,
  on: Day,
  firstDueOn: Day,
): Promise<void> {
  const { tx, company, today } = context;
  const { day } = context.format;
  const about = aboutLoan(loan);
  const dated = `The payout of ${loan.loanNumber} is dated ${day(on)}`;
  if (loan.approvedAt && on < today && on < dayIn(company.timeZone, loan.approvedAt))
    trip(context, paidBeforeApproval, { ...about, what: `${dated}, before it was approved.` });
  else if (on < today && (await isInClosedMonth(tx, on)))
    trip(context, paidBeforeApproval, { ...about, what: `${dated}, in a closed month.` });

  const days = daysBetween(on, firstDueOn);
  if (!isDistant(loan, days)) return;
  const asked = toDay(loan.firstDueOn);
  const wasSeen = asked !== null && firstDueOn <= addDays(asked, MOST_DAYS_MOVED);
  const what = `Nothing falls due on ${loan.loanNumber} until ${day(firstDueOn)}, ${days} days after its payout.`;
  (wasSeen ? show : trip)(context, distantFirstDue, { ...about, what });
}
