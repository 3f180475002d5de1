// The portfolio on a day: today from the loan rows, at a month's end from its sums, and otherwise from history.
import { addDays, type Day } from "@/lib/lending/days";
import { atLastMonthEnd, type Earlier } from "@/lib/oversight/reports/common/before";
import type { Coverage, Scope } from "@/lib/oversight/reports/common/scope";
import { sql, type Sql } from "@/lib/platform/db";
import { presentPositions } from "@/lib/treasury/periods/positions";
import { bookOn, positionsOn, unionOf } from "@/lib/treasury/periods/read-sums";
import {
  grainFor,
  groupOf,
  holdingOf,
  sumBy,
  sumByBoth,
  totalOf,
  type Dimension,
  type Part,
  type Summing,
  type Tally,
} from "./tally";

/** The position of each of the scope's loans that was being repaid at the end of its last day. Read it with `unsafeRead`. */
export function positionsOf(scope: Coverage): Sql {
  const { held, to, today, closedThrough } = scope;
  if (to < today) return positionsOn(to, to <= (closedThrough ?? ""), holdingOf(scope));
  return sql`(SELECT * FROM ${presentPositions(today)} held WHERE ${held})`;
}

/** The same, summed by band of days overdue, as finely as `by` needs. */
export function bookOf(scope: Coverage, by: Dimension, day = scope.to): Sql {
  return bookOn(scope, day, scope.today, grainFor(scope, by), {
    ...holdingOf(scope),
    everStaff: scope.everStaff,
  });
}

function summing(book: Sql, group: Sql): Summing {
  const isLate = (days: number): Sql => sql`held."oldestDueOn" < held.day - ${days}::int`;
  const principal = (condition: Sql): Sql =>
    sql`sum(held."principalOutstandingKobo") FILTER (WHERE ${condition})`;
  return {
    group,
    from: sql`${book} held`,
    sums: {
      loans: sql`sum(held.loans)`,
      lateLoans: sql`sum(held.loans) FILTER (WHERE ${isLate(0)})`,
      portfolio: sql`sum(held."principalOutstandingKobo")`,
      par1: principal(isLate(1)),
      par7: principal(isLate(7)),
      par30: principal(isLate(30)),
      par90: principal(isLate(90)),
      rescheduled: principal(sql`held."isRescheduled"`),
    },
  };
}

export function measurePortfolio(scope: Coverage, by: "officer" | "team" | "union"): Promise<Part[]> {
  return sumBy(scope, summing(bookOf(scope, by), groupOf(scope, by)));
}

/** The whole of it on each of these days, as a part named by that day. */
export function measurePortfolioOn(scope: Coverage, ...days: Day[]): Promise<Part[]> {
  const books = days.map((day) => sql`SELECT * FROM ${bookOf(scope, "day", day)} book`);
  return sumBy(scope, summing(unionOf(books), sql`held.day`));
}

export function portfolioBefore(scope: Scope): Promise<Earlier<Tally>> {
  return atLastMonthEnd(scope, async (earlier) =>
    totalOf(scope, await measurePortfolioOn(earlier, earlier.to)),
  );
}

/** A report that cuts the portfolio in two ways reads it once. By "day", a band is named by a due date that falls in it. */
export function measurePortfolioByOfficerAnd(
  scope: Coverage,
  by: "loanType" | "day",
): Promise<[Part[], Part[]]> {
  const byOfficer = summing(bookOf(scope, "officer"), groupOf(scope, "officer"));
  return sumByBoth(scope, byOfficer, groupOf(scope, by, sql`held."oldestDueOn"`));
}

export function measurePortfolioByPayoutDay(scope: Coverage): Promise<Part[]> {
  const principal = sql`sum(held."principalOutstandingKobo")`;
  return sumBy(scope, {
    group: sql`held."disbursedOn"`,
    from: sql`${positionsOf(scope)} held`,
    sums: {
      portfolio: principal,
      par30: sql`${principal} FILTER (WHERE held."oldestDueOn" < ${addDays(scope.to, -30)}::date)`,
    },
  });
}
