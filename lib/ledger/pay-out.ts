// Whatever pays money out of the company, but for an approved loan, says so here.
import { addDays } from "@/lib/lending/days";
import type { Kobo } from "@/lib/lending/money";
import { unsafeUnscoped } from "@/lib/platform/db";
import { declared } from "@/lib/platform/features/feature";
import type { Context } from "@/lib/platform/operations";
import type { Safeguard, Subject } from "@/lib/platform/safeguards/define";
import { hasSecondPerson, tripIfAlone, type SecondPerson } from "@/lib/platform/safeguards/second-person";
import { show } from "@/lib/platform/safeguards/trip";

/** In multiples of the company's limit: one member's or account's seven days, and one person's day. */
const MOST_IN_A_WEEK = 3n;
const MOST_BY_ONE_PERSON = 10n;

export const paidOutAlone: Safeguard = {
  key: "paidOutAlone",
  title: "Paid out alone",
  watches: "One person pays out more than the company's limit, as a day's total for one member or account.",
  why: "Nobody else saw that the money went where the record says.",
  stop: {
    rule: "A second person approves it.",
    wayForward: "Make a request, for a second person to approve.",
  },
};

export const splitPayouts: Safeguard = {
  key: "splitPayouts",
  title: "Payouts split under the limit",
  watches: `Payouts with no second person pass ${MOST_IN_A_WEEK} times the limit in a week for one member or account, or ${MOST_BY_ONE_PERSON} times in one person's day, and again at each further multiple.`,
  why: "Many small payouts can empty what one large one could not.",
};

export interface Payout extends SecondPerson {
  amountKobo: Kobo;
  /** The member or loan whose money it is. For the company's own, a label and an href. */
  subject: Subject;
  /** What the day's total is kept for when there is no member: the account that pays. */
  accountId?: string;
}

declare module "@/lib/platform/features/feature" {
  interface Declarations {
    /** Runs just after any payout is posted, so that a feature can look at what it leaves. */
    onPayout: (context: Context, payout: Payout) => Promise<void>;
  }
}

interface Totals {
  dayKobo: Kobo;
  weekKobo: Kobo;
  ownKobo: Kobo;
}

/** Adds to what was paid with no second person. It goes by the day of entry, so back-dating buys no fresh limit. */
function addToTotals({ tx, actor, today }: Context, payee: string, amountKobo: Kobo): Promise<Totals> {
  return unsafeUnscoped(tx, async () => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('potters.payout'), hashtext(${payee}))`;
    await tx.$executeRaw`INSERT INTO "LonePayout" (payee, "on", "staffId", "amountKobo")
      VALUES (${payee}, ${today}::date, ${actor.id}::uuid, ${amountKobo})`;
    const [totals] = await tx.$queryRaw<[Totals]>`
      SELECT sum("amountKobo") FILTER (WHERE payee = ${payee} AND "on" = ${today}::date)::bigint AS "dayKobo",
        sum("amountKobo") FILTER (WHERE payee = ${payee})::bigint AS "weekKobo",
        sum("amountKobo") FILTER (WHERE "staffId" = ${actor.id}::uuid AND "on" = ${today}::date)::bigint AS "ownKobo"
      FROM "LonePayout" WHERE "on" > ${addDays(today, -7)}::date`;
    return totals;
  });
}

/** A total is shown again at each further multiple of its limit, so that one sign does not cover all that follows. */
export function passesMultiple(totalKobo: Kobo, addedKobo: Kobo, limitKobo: Kobo): boolean {
  if (limitKobo === 0n) return true;
  return (totalKobo - 1n) / limitKobo > (totalKobo - addedKobo - 1n) / limitKobo;
}

async function checkLimit(context: Context, payout: Payout): Promise<void> {
  const { amountKobo, subject, accountId } = payout;
  const { money } = context.format;
  const limitKobo = BigInt(context.company.payoutLimitKobo);
  const payee = subject.memberId ?? accountId ?? subject.label;
  const { dayKobo, weekKobo, ownKobo } = await addToTotals(context, payee, amountKobo);
  if (dayKobo > limitKobo) {
    const total = dayKobo > amountKobo ? `, making ${money(dayKobo)} today,` : "";
    const what = `A payout of ${money(amountKobo)} for ${subject.label}${total} is over the ${money(limitKobo)} that one person may pay alone.`;
    return tripIfAlone(context, paidOutAlone, { what, subject, amountKobo }, payout);
  }
  if (passesMultiple(ownKobo, amountKobo, limitKobo * MOST_BY_ONE_PERSON)) {
    const what = `Payouts by ${context.actor.name} come to ${money(ownKobo)} in a day, with no second person.`;
    show(context, splitPayouts, { what, subject, amountKobo: ownKobo });
  } else if (passesMultiple(weekKobo, amountKobo, limitKobo * MOST_IN_A_WEEK)) {
    const what = `Payouts for ${subject.label} come to ${money(weekKobo)} in a week, with no second person.`;
    show(context, splitPayouts, { what, subject, amountKobo: weekKobo });
  }
}

/**
 * Applies the safeguards on paying out. Call it just after posting, from a plan's `apply` if it can be requested:
 * a refusal undoes the transaction.
 */
export async function guardPayout(context: Context, payout: Payout): Promise<void> {
  for (const hook of declared("onPayout")) await hook(context, payout);
  if (payout.amountKobo > 0n && !hasSecondPerson(context)) await checkLimit(context, payout);
}
