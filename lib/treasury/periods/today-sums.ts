// Today's portfolio by officer. A job keeps sums of it, and an officer whose loans have changed since is read from the
// loans in the same query, so no figure is ever behind. All of this must run unscoped.
import type { Report } from "@/lib/ledger/verify";
import { dayIn, toDay, type Day } from "@/lib/lending/days";
import { sql, unsafeDatabase, unsafeTransaction, type Sql, type Tx } from "@/lib/platform/db";
import { dueTodaySql, IS_RUNNING } from "@/lib/portfolio/loans/fragments";
import { bandOf } from "./bands";

const COLUMNS = sql`day, "officerId", "loanTypeId", "oldestDueOn", "isRescheduled", loans, "principalOutstandingKobo", "dueTodayKobo"`;

/** After an import has left this many, every report would read their remains until autovacuum came round. */
export const MANY_NOTES = 5000;

const CHANGED = sql`SELECT "officerId" FROM "ChangedCaseload"`;

/** An array of those whose sums cannot be used. `whose` is a condition on their `id`. */
function unsummed(today: Day, whose: Sql): Sql {
  return sql`ARRAY(SELECT id FROM "User" u WHERE ${whose} AND (id IN (${CHANGED})
    OR (SELECT day FROM "TodaySum" WHERE "officerId" = u.id LIMIT 1) IS DISTINCT FROM ${today}::date))`;
}

function fromLoans(today: Day, officerIds: Sql): Sql {
  const day = sql`${today}::date`;
  return sql`SELECT ${day} AS day, l."assignedOfficerId" AS "officerId", l."loanTypeId",
      ${day} - ${bandOf(sql`${day} - l."oldestDueOn"`)} AS "oldestDueOn", l."rescheduledOn" IS NOT NULL AS "isRescheduled",
      count(*) AS loans, sum(l."principalOutstandingKobo")::bigint AS "principalOutstandingKobo",
      sum(${dueTodaySql(today)})::bigint AS "dueTodayKobo"
    FROM "Loan" l WHERE ${IS_RUNNING} AND l."assignedOfficerId" = ANY (${officerIds}) GROUP BY 2, 3, 4, 5`;
}

/** A table with TodaySum's columns. `whose` makes a condition on a column that names an officer. */
export function todaysBook(today: Day, whose: (column: string) => Sql): Sql {
  return sql`(SELECT ${COLUMNS} FROM "TodaySum"
      WHERE day = ${today}::date AND ${whose(`"officerId"`)} AND "officerId" NOT IN (${CHANGED})
    UNION ALL ${fromLoans(today, unsummed(today, whose("id")))})`;
}

/** Redoes every officer whose sums cannot be used. */
export async function keepTodaySums(): Promise<void> {
  const notes = await unsafeTransaction(async (tx) => {
    const [{ timeZone, isMine }] = await tx.$queryRaw<[{ timeZone: string; isMine: boolean }]>`
      SELECT "timeZone", pg_try_advisory_xact_lock(hashtext('potters.todaySums')) AS "isMine" FROM "Company"`;
    if (!isMine) return 0;
    const today = dayIn(timeZone, new Date());
    const redone = sql`(SELECT ids FROM redone)::uuid[]`;
    // One statement, and so one moment: a change that it cannot see stays noted.
    return tx.$executeRaw`
      WITH redone AS MATERIALIZED (SELECT ${unsummed(today, sql`true`)} AS ids),
        replaced AS (DELETE FROM "TodaySum" WHERE "officerId" = ANY (${redone})),
        summed AS (INSERT INTO "TodaySum" (${COLUMNS}) ${fromLoans(today, redone)})
      DELETE FROM "ChangedCaseload"`;
  });
  if (notes > MANY_NOTES)
    await unsafeDatabase().$executeRaw`VACUUM (ANALYZE, SKIP_LOCKED) "ChangedCaseload", "TodaySum"`;
}

/** Whatever day the sums were made for, those that a report would use on that day are worked out again. */
export async function verifyTodaySums(tx: Tx, report: Report): Promise<void> {
  for (const { day } of await tx.$queryRaw<{ day: Date }[]>`SELECT DISTINCT day FROM "TodaySum"`) {
    const used = sql`SELECT * FROM ${todaysBook(toDay(day), () => sql`true`)} used`;
    const fresh = fromLoans(toDay(day), sql`ARRAY(SELECT id FROM "User")`);
    const differing = await tx.$queryRaw<unknown[]>`
      ((${used}) EXCEPT ALL (${fresh})) UNION ALL ((${fresh}) EXCEPT ALL (${used})) LIMIT 1`;
    if (differing.length > 0) report(`Reports: the portfolio's sums for ${toDay(day)} differ from the loans`);
  }
}
