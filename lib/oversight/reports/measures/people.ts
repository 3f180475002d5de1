import { addDays, type Day } from "@/lib/lending/days";
import { duringPeriod, localDay, midnight, type Scope } from "@/lib/oversight/reports/common/scope";
import { allOf, sql, type Sql } from "@/lib/platform/db";
import { memberHeldOn } from "@/lib/treasury/periods/holders";
import { groupOf, staffGroupOf, sumBy, type Part } from "./tally";

/** A condition on the table `m`, as it stands today. Members have no loan type, so that filter passes them all. */
export function membersIn({ staff, filter }: Scope): Sql {
  return allOf([
    sql`m."deletedAt" IS NULL`,
    staff(`m."officerId"`),
    filter.unionId && sql`m."unionId" = ${filter.unionId}::uuid`,
  ]);
}

/** A condition on `m` and `held`. Members have no loan type, so that filter passes them all. */
export function ownMembers({ everHeld, staffOn, filter }: Scope): Sql {
  return allOf([
    everHeld("m"),
    staffOn(`held."officerId"`, sql`held.day`),
    filter.unionId && sql`held."unionId" = ${filter.unionId}::uuid`,
  ]);
}

/** Members on the period's last day, less those who had left or died. */
export function measureMembersByUnion(scope: Scope): Promise<Part[]> {
  const end = midnight(scope, addDays(scope.to, 1));
  return sumBy(scope, {
    group: groupOf(scope, "union"),
    from: sql`"Member" m ${memberHeldOn(sql`${scope.to}::date`)}
      WHERE m."createdAt" < ${end} AND (held."deletedAt" IS NULL OR held."deletedAt" >= ${end}) AND ${ownMembers(scope)}
        AND m.id NOT IN (SELECT "memberId" FROM "Closing"
          WHERE "on" <= ${scope.to}::date AND ("reopenedOn" IS NULL OR "reopenedOn" > ${scope.to}::date))`,
    sums: { members: sql`count(*)` },
  });
}

/** Those who joined during the period. One who was deleted again within the month never counts. */
export function measureNewMembers(scope: Scope, by: "officer" | "team" | "day"): Promise<Part[]> {
  const joinedOn = localDay(scope, `m."createdAt"`);
  const nextMonth = sql`(date_trunc('month', ${joinedOn}::timestamp) + interval '1 month')::date`;
  return sumBy(scope, {
    group: groupOf(scope, by),
    from: sql`"Member" m ${memberHeldOn(joinedOn)}
      WHERE ${duringPeriod(scope, `m."createdAt"`)} AND ${ownMembers(scope)} AND NOT EXISTS (
        SELECT FROM "FormerHolder" WHERE "subjectId" = m.id AND ${localDay(scope, `"deletedAt"`)} < ${nextMonth} AND until >= ${nextMonth})
        AND (m."deletedAt" IS NULL OR ${localDay(scope, `m."deletedAt"`)} >= ${nextMonth})`,
    sums: { newMembers: sql`count(*)` },
  });
}

/** Cash in hand at the end of each of the days, which is the period's last unless given. It belongs to no union or loan type. */
export async function measureCash(
  scope: Scope,
  by: "officer" | "team" | "day",
  days: Day[] = [scope.to],
): Promise<Part[]> {
  if (scope.isByLoan) return [];
  const day = sql`days.day`;
  return sumBy(scope, {
    group: staffGroupOf(scope, by, day),
    from: sql`(
      SELECT "staffId", "postedOn", sum(CASE debit WHEN 'STAFF_CASH' THEN "amountKobo" ELSE -"amountKobo" END) AS kobo
      FROM "JournalDay" WHERE 'STAFF_CASH' IN (debit, credit) AND "postedOn" <= ${scope.to}::date AND ${scope.everStaff(`"staffId"`)}
      GROUP BY 1, 2
    ) j JOIN unnest(${days}::date[]) AS days (day) ON j."postedOn" <= ${day} WHERE ${scope.staffOn(`j."staffId"`, day)}`,
    sums: { cash: sql`sum(j.kobo)` },
  });
}
