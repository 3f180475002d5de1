// What a member owes and has saved, and how late they are.
import type { Day } from "@/lib/lending/days";
import { sumKobo, toNaira, type Kobo } from "@/lib/lending/money";
import { daysOverdue, pendingPenalty } from "@/lib/lending/penalty";
import { isOneOf, RUNNING } from "@/lib/lending/statuses";
import { sql, type Sql } from "@/lib/platform/db";
import type { Context } from "@/lib/platform/operations";
import { isOffered } from "@/lib/policy/permissions";

const WORST_FIRST = ["WRITTEN_OFF", "DEFAULTED", "ACTIVE"] as const;

/** An unpaid loan as `app.standings` gives it, with amounts as text. */
interface Debt {
  status: (typeof WORST_FIRST)[number];
  oldestDueOn: Day | null;
  outstandingKobo: string;
  penaltyPerDayKobo: string;
  penaltyCapKobo: string;
  penaltyChargedKobo: string;
  penaltyRunsAfter: Day | null;
}

export interface StandingRow {
  /** A null in the list is a loan outside the reader's scope. */
  debts: (Debt | null)[] | null;
  savingsKobo: Kobo;
}

export interface Standing {
  /** All that is owed today on the loans in the reader's scope, penalty and written-off debt included. */
  outstanding: string;
  /** The most among their running loans. */
  daysOverdue: number;
  /** The worst status among their unpaid loans. Null when they have none. */
  loanStatus: Debt["status"] | null;
  /** They also owe on a loan outside the reader's scope, which these figures leave out. */
  owesElsewhere: boolean;
  /** Null while savings are switched off. */
  savings: string | null;
}

/** The members that a subquery gives, each with the columns of a StandingRow. One call works them all out. */
export function withStandings(members: Sql): Sql {
  return sql`(WITH chosen AS MATERIALIZED (${members})
    SELECT chosen.*, s.debts, s."savingsKobo"
    FROM chosen JOIN app.standings(ARRAY(SELECT id FROM chosen)) s ON s."memberId" = chosen.id)`;
}

function owedOn(debt: Debt, today: Day): Kobo {
  const terms = { perDayKobo: BigInt(debt.penaltyPerDayKobo), capKobo: BigInt(debt.penaltyCapKobo) };
  const clock = { chargedKobo: BigInt(debt.penaltyChargedKobo), runsAfter: debt.penaltyRunsAfter };
  return BigInt(debt.outstandingKobo) + pendingPenalty(terms, clock, today);
}

export function toStanding({ debts, savingsKobo }: StandingRow, { today, company }: Context): Standing {
  const inScope = debts?.filter((debt) => debt !== null) ?? [];
  const running = inScope.filter(({ status }) => isOneOf(status, RUNNING));
  return {
    outstanding: toNaira(sumKobo(inScope, (debt) => owedOn(debt, today))),
    daysOverdue: Math.max(0, ...running.map(({ oldestDueOn }) => daysOverdue(oldestDueOn, today))),
    loanStatus: WORST_FIRST.find((worst) => inScope.some(({ status }) => status === worst)) ?? null,
    owesElsewhere: debts?.includes(null) ?? false,
    savings: isOffered(company, "savings.view") ? toNaira(savingsKobo) : null,
  };
}
