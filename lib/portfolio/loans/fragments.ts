// SQL about a loan, for queries that name the table `l`. Lists, dashboards and reports share these, and so agree.
import { addDays, type Day } from "@/lib/lending/days";
import { raw, sql, staffName, type Sql } from "@/lib/platform/db";
import type { Actor } from "@/lib/policy/roles";
import { caseloadCondition } from "@/lib/policy/scope";

export const IS_RUNNING = sql`l.status IN ('ACTIVE', 'DEFAULTED')`;

export function loanInScope(actor: Actor): Sql {
  return sql`l."deletedAt" IS NULL AND ${caseloadCondition(actor, `l."assignedOfficerId"`)}`;
}

export function overdueMoreThan(days: number, today: Day): Sql {
  return sql`${IS_RUNNING} AND l."oldestDueOn" < ${addDays(today, -days)}::date`;
}

export function overdueAtMost(days: number, today: Day): Sql {
  return sql`${IS_RUNNING} AND l."oldestDueOn" >= ${addDays(today, -days)}::date`;
}

/** The column names that supervisor, or one of their officers. */
export function inTeam(column: string, supervisorId: string): Sql {
  return sql`${raw(column)} = ANY (ARRAY(SELECT id FROM "User" WHERE ${supervisorId}::uuid IN (id, "supervisorId")))`;
}

/** For an instalment `i`: nothing falls due on a loan once it is written off. */
export const BEFORE_WRITE_OFF = sql`(l.status <> 'WRITTEN_OFF' OR i."dueOn" <= l."closedOn")`;

/**
 * What an instalment `i` asked for on its due date. One that was settled by then asked for no more than was paid:
 * the rest was waived or rescheduled first. A penalty comes after the due date, so it is no part of this.
 */
export const FELL_DUE = sql`CASE WHEN i."settledOn" <= i."dueOn" THEN i."paidOnTimeKobo"
  ELSE greatest(i."paidOnTimeKobo", i."principalKobo" - i."refundKobo" + i."interestKobo" + i."feeKobo") END`;

/** The twin of `pendingPenalty` in lib/lending. */
export function pendingPenaltySql(today: Day): Sql {
  return sql`CASE WHEN l."penaltyRunsAfter" < ${today}::date
    THEN least(l."penaltyPerDayKobo" * (${today}::date - l."penaltyRunsAfter"), l."penaltyCapKobo" - l."penaltyChargedKobo") ELSE 0 END`;
}

/** The twin of `owedToday`. */
export function owedSql(today: Day): Sql {
  return sql`l."outstandingKobo" + ${pendingPenaltySql(today)}`;
}

function unpaidWhere(dueOn: Sql): Sql {
  return sql`(SELECT coalesce(sum(i."outstandingKobo"), 0)::bigint FROM "Instalment" i WHERE i."loanId" = l.id AND i."outstandingKobo" > 0 AND ${dueOn})`;
}

export function dueTodaySql(today: Day): Sql {
  return sql`CASE WHEN ${IS_RUNNING} AND l."oldestDueOn" <= ${today}::date THEN ${unpaidWhere(sql`i."dueOn" = ${today}::date`)} ELSE 0 END`;
}

export function isDueToday(today: Day): Sql {
  return sql`${IS_RUNNING} AND l."oldestDueOn" <= ${today}::date AND (l."oldestDueOn" = ${today}::date OR ${dueTodaySql(today)} > 0)`;
}

export function arrearsSql(today: Day): Sql {
  return sql`CASE WHEN ${overdueMoreThan(0, today)}
    THEN ${unpaidWhere(sql`i."dueOn" < ${today}::date`)} + ${pendingPenaltySql(today)} ELSE 0 END`;
}

/** The columns of a LoanRow. */
export function loanColumns(today: Day): Sql {
  return sql`l.*, ${staffName(`l."assignedOfficerId"`)} AS "officerName",
    (SELECT name FROM "Union" WHERE id = l."unionId") AS "unionName",
    (SELECT name FROM "LoanType" WHERE id = l."loanTypeId") AS "loanTypeName",
    ${dueTodaySql(today)} AS "dueTodayKobo", ${arrearsSql(today)} AS "arrearsKobo"`;
}

/** For an event `e`. IS NOT NULL lets a report over many events read only the reversals from the index. */
export const IS_REVERSED = sql`EXISTS (SELECT FROM "LoanEvent" undo WHERE undo."reversesId" = e.id AND undo."reversesId" IS NOT NULL)`;
