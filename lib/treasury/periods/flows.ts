// What fell due, came in and was paid out, read from the loans themselves. DaySum holds the same, summed.
import { addDays, laterDay, type Day } from "@/lib/lending/days";
import { lookedUp, sql, type Sql } from "@/lib/platform/db";
import { BEFORE_WRITE_OFF, FELL_DUE } from "@/lib/portfolio/loans/fragments";
import { loanHeldOn } from "./holders";

export interface Days {
  from: Day;
  to: Day;
}

/** Which rows to read. */
export interface Holding {
  /** A condition on the table `held`. */
  held: Sql;
  /** A condition on the loan `l`. It changes no result of `held`, and lets an index find the rows. */
  everHeld: Sql;
}

export const EVERYONE: Holding = { held: sql`true`, everHeld: sql`true` };

/** Each flow's columns in DaySum. */
export const FLOWS = {
  due: ["dueKobo", "paidOnTimeKobo"],
  repaid: ["collectedKobo", "settledKobo"],
  lent: ["disbursedLoans", "disbursedKobo", "toppedUpKobo", "feeKobo"],
} as const;
export type Flow = keyof typeof FLOWS;

/** The days from one to another, or null if there are none. */
export function daysFrom(from: Day, to: Day): Days | null {
  return from <= to ? { from, to } : null;
}

/** Cuts some days in two: those up to and including `last`, and those after it. */
export function splitAt(days: Days | null, last: Day | null): [Days | null, Days | null] {
  if (!days || !last) return [null, days];
  const { from, to } = days;
  return [daysFrom(from, to < last ? to : last), daysFrom(laterDay(from, addDays(last, 1)), to)];
}

export function within({ from, to }: Days, day: Sql): Sql {
  return sql`${day} BETWEEN ${from}::date AND ${to}::date`;
}

const HELD = sql`held.day, held."officerId", held."unionId", held."loanTypeId"`;
const POSTED_ON = sql`j."postedOn"`;

export const IS_PAYOUT = sql`j.kind IN ('DISBURSEMENT', 'PROCESSING_FEE')`;

/** A payout may be several entries `j`, and its reversal their opposites, so each loan counts as the share of it that stands. */
export const PAYOUT_COLUMNS = sql`
  CASE j.kind WHEN 'DISBURSEMENT' THEN j."amountKobo"::float8 / l."principalKobo" ELSE 0 END AS "disbursedLoans",
  CASE j.kind WHEN 'DISBURSEMENT' THEN j."amountKobo" ELSE 0 END AS "disbursedKobo",
  CASE j.credit WHEN 'SETTLEMENTS' THEN j."amountKobo" ELSE 0 END AS "toppedUpKobo",
  CASE j.kind WHEN 'PROCESSING_FEE' THEN j."amountKobo" ELSE 0 END AS "feeKobo"`;

function entries(days: Days, { held, everHeld }: Holding): Sql {
  const loans = days.from === days.to ? lookedUp("Loan", `j."loanId"`) : sql`"Loan"`;
  return sql`"JournalEntry" j JOIN ${loans} l ON l.id = j."loanId" ${loanHeldOn(POSTED_ON)}
    WHERE ${within(days, POSTED_ON)} AND ${everHeld} AND ${held}`;
}

function dueInClosedMonths(days: Days, { held }: Holding): Sql {
  return sql`SELECT ${HELD}, held."officerId" AS "staffId", "dueKobo", "paidOnTimeKobo"
    FROM "ClosedDue" held WHERE ${within(days, sql`held.day`)} AND ${held}`;
}

function dueInOpenMonths(days: Days, { held, everHeld }: Holding): Sql {
  const dueOn = sql`i."dueOn"`;
  return sql`SELECT ${HELD}, held."officerId" AS "staffId", ${FELL_DUE} AS "dueKobo", i."paidOnTimeKobo"
    FROM "Instalment" i JOIN "Loan" l ON l.id = i."loanId" ${loanHeldOn(dueOn)}
    WHERE ${within(days, dueOn)} AND ${BEFORE_WRITE_OFF} AND ${everHeld} AND ${held}
      AND l."lastDueOn" >= ${days.from}::date AND l."disbursedOn" <= ${days.to}::date`;
}

/**
 * A query for rows of (day, "officerId", "unionId", "loanTypeId", "staffId") and the flow's own columns. The days must be
 * all closed or all open. Money counts on its posting date, so a closed month's figures never move. It must run unscoped.
 */
export function flowRows(flow: Flow, days: Days, isClosed: boolean, whose: Holding): Sql {
  // One day has fewer rows than a team has loans, so it is quicker to start from the day.
  const holding = days.from === days.to ? { ...whose, everHeld: EVERYONE.everHeld } : whose;
  if (flow === "due") return (isClosed ? dueInClosedMonths : dueInOpenMonths)(days, holding);
  if (flow === "lent")
    return sql`SELECT ${HELD}, held."officerId" AS "staffId", ${PAYOUT_COLUMNS} FROM ${entries(days, holding)} AND ${IS_PAYOUT}`;
  // A repayment's entries add up to its amount, and a reversed one's to nothing.
  return sql`SELECT ${HELD}, j."staffId", CASE j.kind WHEN 'REPAYMENT' THEN j."amountKobo" ELSE 0 END AS "collectedKobo",
      CASE j.kind WHEN 'SETTLEMENT' THEN j."amountKobo" ELSE 0 END AS "settledKobo"
    FROM ${entries(days, holding)} AND (j.kind = 'REPAYMENT' OR (j.kind = 'SETTLEMENT' AND j.debit = 'SETTLEMENTS'))`;
}
