import { journalByMonth, journalUpTo } from "@/lib/ledger/journal-sums";
import { addDays, type Day } from "@/lib/lending/days";
import type { Coverage } from "@/lib/oversight/reports/common/scope";
import { sql } from "@/lib/platform/db";
import { CASH_IN } from "@/lib/treasury/cash/in-hand";
import { staffGroupOf, sumBy, type Part } from "./tally";

/** Cash in hand at the end of the period's last day, and of any earlier months' ends. It belongs to no union or loan type. */
export async function measureCash(
  scope: Coverage,
  by: "officer" | "team" | "day",
  days: Day[] = [scope.to],
): Promise<Part[]> {
  if (scope.isByLoan) return [];
  const [first = scope.to] = days;
  const day = sql`days.day`;
  const opening = sql`SELECT ${first}::date AS "postedOn", * FROM ${journalUpTo(first)} opening`;
  const later = first < scope.to ? sql`UNION ALL ${journalByMonth(addDays(first, 1), scope.to)}` : sql``;
  return sumBy(scope, {
    group: staffGroupOf(scope, by, day),
    from: sql`(
      SELECT "staffId", "postedOn", sum(${CASH_IN})::bigint AS kobo
      FROM (${opening} ${later}) moved WHERE 'STAFF_CASH' IN (debit, credit) AND ${scope.everStaff(`"staffId"`)} GROUP BY 1, 2
    ) j JOIN unnest(${days}::date[]) AS days (day) ON j."postedOn" <= ${day} WHERE ${scope.staffOn(`j."staffId"`, day)}`,
    sums: { cash: sql`sum(j.kobo)` },
  });
}
