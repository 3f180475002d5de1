import { sql, type Sql } from "@/lib/db/sql";
import { toDay, type Day } from "@/lib/lending/days";
import type { Kobo } from "@/lib/lending/money";
import type { Context } from "@/lib/operation/context";
import type { Actor } from "@/lib/policy/roles";
import { staffCondition } from "@/lib/policy/scope";
import { staffName } from "@/lib/staff/names";

export interface CashHeld {
  staffId: string;
  name: string;
  /** Below zero when a payment was reversed after its cash was handed over. */
  heldKobo: Kobo;
  /** The day of the oldest cash still held, if the first taken is the first handed over. */
  oldestOn: Day | null;
}

/** Rows of ("staffId", "heldKobo", "oldestOn"), for everyone in scope whose cash in hand is not zero. */
export function cashHeldSql(actor: Actor, staffId?: string): Sql {
  return sql`
    SELECT "staffId", sum(taken - given)::bigint AS "heldKobo", min("on") FILTER (WHERE "takenSoFar" > "givenInAll") AS "oldestOn"
    FROM (
      SELECT *, sum(taken) OVER (PARTITION BY "staffId" ORDER BY "on") AS "takenSoFar", sum(given) OVER (PARTITION BY "staffId") AS "givenInAll"
      FROM (
        SELECT "staffId", "on", coalesce(sum("amountKobo") FILTER (WHERE debit = 'STAFF_CASH'), 0) AS taken,
          coalesce(sum("amountKobo") FILTER (WHERE credit = 'STAFF_CASH'), 0) AS given
        FROM "JournalDay" WHERE 'STAFF_CASH' IN (debit, credit) AND ${staffCondition(actor, `"staffId"`)}
          AND ${staffId ? sql`"staffId" = ${staffId}::uuid` : sql`true`}
        GROUP BY 1, 2
      ) days
    ) running GROUP BY 1 HAVING sum(taken - given) <> 0`;
}

/** The same with names, the oldest cash first. */
export async function cashHeld(
  { tx, actor }: Pick<Context, "tx" | "actor">,
  staffId?: string,
): Promise<CashHeld[]> {
  const rows = await tx.$queryRaw<(Omit<CashHeld, "oldestOn"> & { oldestOn: Date | null })[]>`
    SELECT *, ${staffName(`"staffId"`)} AS name FROM (${cashHeldSql(actor, staffId)}) held ORDER BY "oldestOn", name`;
  return rows.map((row) => ({ ...row, oldestOn: row.heldKobo > 0n ? toDay(row.oldestOn) : null }));
}
