import { addDays } from "@/lib/lending/days";
import { stepsOf } from "@/lib/oversight/reports/common/period";
import { duringPeriod, localDay, midnight, type Scope } from "@/lib/oversight/reports/common/scope";
import { allOf, sql, type Sql } from "@/lib/platform/db";
import { memberHeldOn } from "@/lib/treasury/periods/holders";
import { groupOf, sumBy, type Part } from "./tally";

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

/** Members who were deleted within the month that they joined in, and brought back later. */
function deletedAtFirst(scope: Scope, nextMonth: Sql): Sql {
  return sql`SELECT m.id FROM "FormerHolder" was JOIN "Member" m ON m.id = was."subjectId"
    WHERE was."deletedAt" IS NOT NULL AND ${localDay(scope, `was."deletedAt"`)} < ${nextMonth} AND until >= ${nextMonth}`;
}

/** Those who joined during the period. One who was deleted again within the month never counts. */
export function measureNewMembers(scope: Scope, by: "officer" | "team" | "month"): Promise<Part[]> {
  const joinedOn = localDay(scope, `m."createdAt"`);
  const nextMonth = sql`(date_trunc('month', ${joinedOn}::timestamp) + interval '1 month')::date`;
  const counts = sql`m.id NOT IN (${deletedAtFirst(scope, nextMonth)})
    AND (m."deletedAt" IS NULL OR ${localDay(scope, `m."deletedAt"`)} >= ${nextMonth})`;
  const members =
    scope.isWholeCompany && by === "month"
      ? sql`"Member" m WHERE ${counts}`
      : sql`"Member" m ${memberHeldOn(joinedOn)} WHERE ${counts} AND ${ownMembers(scope)}`;
  if (by !== "month")
    return sumBy(scope, {
      group: groupOf(scope, by),
      from: sql`${members} AND ${duringPeriod(scope, `m."createdAt"`)}`,
      sums: { newMembers: sql`count(*)` },
    });
  const steps = stepsOf(scope, "month");
  const startOf = (day: Sql): Sql => sql`${day}::timestamp AT TIME ZONE ${scope.company.timeZone}`;
  // Counting each month's range of the index is quicker than sorting members into months.
  return sumBy(scope, {
    group: sql`first`,
    from: sql`unnest(${steps.map(({ from }) => from)}::date[], ${steps.map(({ to }) => to)}::date[]) AS months (first, last),
      LATERAL (SELECT count(*) FROM ${members}
        AND m."createdAt" >= ${startOf(sql`first`)} AND m."createdAt" < ${startOf(sql`(last + 1)`)}) joined`,
    sums: { newMembers: sql`sum(joined.count)` },
  });
}
