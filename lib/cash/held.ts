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
    SELECT held.*, (
      -- Walks back from the latest day, and stops once the takings reach what is held.
      SELECT "on" FROM (
        SELECT "on", sum("amountKobo") OVER (ORDER BY "on" DESC) AS "takenSince"
        FROM "JournalDay" WHERE "staffId" = held."staffId" AND debit = 'STAFF_CASH'
      ) days WHERE "takenSince" >= "heldKobo" ORDER BY "on" DESC LIMIT 1
    ) AS "oldestOn" FROM (
      SELECT "staffId", sum(CASE debit WHEN 'STAFF_CASH' THEN "amountKobo" ELSE -"amountKobo" END)::bigint AS "heldKobo"
      FROM "JournalDay" WHERE 'STAFF_CASH' IN (debit, credit) AND ${staffCondition(actor, `"staffId"`)}
        AND ${staffId ? sql`"staffId" = ${staffId}::uuid` : sql`true`}
      GROUP BY 1
    ) held WHERE "heldKobo" <> 0`;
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
