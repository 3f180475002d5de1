// The safeguards on making a debt smaller, or later.
import type { Loan } from "@/generated/prisma/client";
import { daysBetween, toDay, type Day } from "@/lib/lending/days";
import { unreversedEvents } from "@/lib/lending/events";
import type { Kobo } from "@/lib/lending/money";
import { forbidden, type Context } from "@/lib/platform/operations";
import type { Safeguard } from "@/lib/platform/safeguards/define";
import { hasSecondPerson, tripIfAlone } from "@/lib/platform/safeguards/second-person";
import { show } from "@/lib/platform/safeguards/trip";
import { countOf } from "@/lib/platform/text/format";
import { isAdmin } from "@/lib/policy/roles";
import type { HistoryEvent, LoanHistory } from "@/lib/portfolio/loans/history";
import { aboutLoan, distantFirstDue, isDistant } from "@/lib/portfolio/loans/safeguards";

const SIX_MONTHS = 184;
const QUICK_DAYS = 90;

export const lateRescheduled: Safeguard = {
  key: "lateRescheduled",
  title: "Late loans rescheduled",
  watches:
    "A late loan is rescheduled. It keeps its provision band until three instalments are paid on time.",
  why: "New dates make arrears vanish without a naira being paid.",
};

export const longReschedule = {
  key: "longReschedule",
  title: "Long or repeated reschedules",
  watches: "A loan is rescheduled again, or to end more than six months later.",
  why: "A debt can be put off for ever.",
  stop: { rule: "An admin approves it.", wayForward: "An admin must approve it, on a request." },
} satisfies Safeguard;

export const quickWriteOff: Safeguard = {
  key: "quickWriteOff",
  title: "Quick write-offs",
  watches: `A loan is written off by its approver or payer, or within ${QUICK_DAYS} days of its payout.`,
  why: "A loan that was never meant to be repaid ends this way.",
  stop: { rule: "Another admin approves it.", wayForward: "Another admin must approve it, on a request." },
};

export const largeWaiver: Safeguard = {
  key: "largeWaiver",
  title: "Large waivers",
  watches: "One person's waiver takes all that is waived on a loan past the company's limit.",
  why: "The member may have paid what is recorded as forgiven.",
  stop: {
    rule: "A second person approves it.",
    wayForward: "Make a request, for a second person to approve.",
  },
};

/** Why an admin should decide this reschedule, if one should. */
function whyLong({ format }: Context, loan: Loan, lastDueOn: Day): string | null {
  if (daysBetween(toDay(loan.lastDueOn) ?? lastDueOn, lastDueOn) > SIX_MONTHS)
    return `${loan.loanNumber} is rescheduled to end on ${format.day(lastDueOn)}, over six months later.`;
  return loan.rescheduledOn && `${loan.loanNumber} is rescheduled, and not for the first time.`;
}

export function needsAdminToReschedule(context: Context, loan: Loan, lastDueOn: Day): boolean {
  return context.company.safeguardsEnabled && whyLong(context, loan, lastDueOn) !== null;
}

export function guardReschedule(context: Context, loan: Loan, firstDueOn: Day, lastDueOn: Day): void {
  const about = { ...aboutLoan(loan), amountKobo: loan.principalOutstandingKobo };
  const long = whyLong(context, loan, lastDueOn);
  if (needsAdminToReschedule(context, loan, lastDueOn) && !isAdmin(context.actor))
    throw forbidden(`${long} ${longReschedule.stop.wayForward}`, "SECOND_PERSON_REQUIRED");
  const daysLate = daysBetween(toDay(loan.oldestDueOn) ?? context.today, context.today);
  const late = `${loan.loanNumber} is ${countOf(daysLate, "day")} late when it is rescheduled.`;
  if (daysLate > 0) show(context, lateRescheduled, { ...about, what: late });
  if (long) show(context, longReschedule, { ...about, what: long });
  else if (daysLate <= 0 && isDistant(loan, daysBetween(context.today, firstDueOn))) {
    const what = `Nothing falls due on ${loan.loanNumber} until ${context.format.day(firstDueOn)}, once it is rescheduled.`;
    show(context, distantFirstDue, { ...about, what });
  }
}

export async function guardWriteOff(
  context: Context,
  { loan, events }: LoanHistory,
  reason: string,
): Promise<void> {
  const { actor, today } = context;
  const payout = (unreversedEvents(events) as HistoryEvent[]).find(({ kind }) => kind === "DISBURSEMENT");
  const involvedIds = [loan.approvedById, payout?.account === "OPENING_BALANCES" ? null : payout?.staffId];
  const isOwn = involvedIds.includes(actor.id);
  const days = daysBetween(toDay(loan.disbursedOn) ?? today, today);
  if (!isOwn && days > QUICK_DAYS) return;
  const what = isOwn
    ? `${loan.loanNumber} is written off by ${actor.name}, who approved it or paid it out.`
    : `${loan.loanNumber} is written off ${countOf(days, "day")} after it was lent.`;
  const finding = { ...aboutLoan(loan), amountKobo: loan.principalOutstandingKobo, what, involvedIds };
  if (hasSecondPerson(context) && !isOwn) return show(context, quickWriteOff, finding);
  // Someone else's request does not make its approver or payer a second person.
  const alone = { ...context, requestedById: undefined };
  const barred = { ...finding, involvedIds: [...involvedIds, context.requestedById] };
  await tripIfAlone(alone, quickWriteOff, barred, { permission: "loan.writeOff", reason });
}

export async function guardWaiver(
  context: Context,
  { loan, events }: LoanHistory,
  { amountKobo, reason }: { amountKobo: Kobo; reason: string },
): Promise<void> {
  const { money } = context.format;
  const limitKobo = BigInt(context.company.payoutLimitKobo);
  const totalKobo = (unreversedEvents(events) as HistoryEvent[])
    .filter(({ kind }) => kind === "WAIVER")
    .reduce((sum, event) => sum + event.amountKobo, amountKobo);
  if (totalKobo <= limitKobo) return;
  const what = `Waivers on ${loan.loanNumber} come to ${money(totalKobo)}, which is over the limit of ${money(limitKobo)}.`;
  await tripIfAlone(
    context,
    largeWaiver,
    { ...aboutLoan(loan), amountKobo, what },
    { permission: "loan.correct", reason },
  );
}
