import { journalUpTo } from "@/lib/ledger/journal-sums";
import { toDay, type Day } from "@/lib/lending/days";
import type { Kobo } from "@/lib/lending/money";
import { sql, staffName, type Sql } from "@/lib/platform/db";
import type { Context } from "@/lib/platform/operations";
import type { Actor } from "@/lib/policy/roles";
import { staffCondition } from "@/lib/policy/scope";

/** What a row of the journal's sums adds to someone's cash in hand, if STAFF_CASH is one of its sides. */
export const CASH_IN = sql`CASE debit WHEN 'STAFF_CASH' THEN "amountKobo" ELSE -"amountKobo" END`;

export interface CashInHand {
  staffId: string;
  name: string;
  /** Below zero when a payment was reversed after its cash was handed over. */
  inHandKobo: Kobo;
  /** The day of the oldest cash still held, if the first taken is the first handed over. */
  oldestOn: Day | null;
}

/** Rows of ("staffId", "inHandKobo", "oldestOn"), for everyone in scope whose cash in hand is not zero. */
export function cashInHandSql(actor: Actor, staffId?: string): Sql {
  return sql`
    SELECT holder.*, (
      -- Walks back from the latest day, and stops once the takings reach what is held.
      SELECT "on" FROM (
        SELECT "on", sum("amountKobo") OVER (ORDER BY "on" DESC) AS "takenSince"
        FROM "JournalDay" WHERE "staffId" = holder."staffId" AND debit = 'STAFF_CASH'
      ) days WHERE "takenSince" >= "inHandKobo" ORDER BY "on" DESC LIMIT 1
    ) AS "oldestOn" FROM (
      SELECT "staffId", sum(${CASH_IN})::bigint AS "inHandKobo"
      FROM ${journalUpTo(null)} j WHERE 'STAFF_CASH' IN (debit, credit) AND ${staffCondition(actor, `"staffId"`)}
        AND ${staffId ? sql`"staffId" = ${staffId}::uuid` : sql`true`}
      GROUP BY 1
    ) holder WHERE "inHandKobo" <> 0`;
}

/** The same with names, the oldest cash first. */
export async function cashInHand(
  { tx, actor }: Pick<Context, "tx" | "actor">,
  staffId?: string,
): Promise<CashInHand[]> {
  const rows = await tx.$queryRaw<(Omit<CashInHand, "oldestOn"> & { oldestOn: Date | null })[]>`
    SELECT *, ${staffName(`"staffId"`)} AS name FROM (${cashInHandSql(actor, staffId)}) holder ORDER BY "oldestOn", name`;
  return rows.map((row) => ({ ...row, oldestOn: row.inHandKobo > 0n ? toDay(row.oldestOn) : null }));
}
