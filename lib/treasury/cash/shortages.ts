import { journalUpTo } from "@/lib/ledger/journal-sums";
import { toDay, type Day } from "@/lib/lending/days";
import { minKobo, type Kobo } from "@/lib/lending/money";
import type { Context } from "@/lib/platform/operations";
import { staffCondition } from "@/lib/policy/scope";
import { CASH_IN } from "./in-hand";

export interface Shortage {
  kobo: Kobo;
  since: Day;
}

interface Counted {
  kind: string;
  staffId: string;
  on: Date;
  declaredKobo: Kobo;
  amountKobo: Kobo;
  /** What stayed in hand just after it. */
  leftKobo: Kobo;
}

/**
 * A shortage is the last cash to leave a person's account: handing over newer collections does not clear it, or make
 * it younger. It falls only when a handover leaves them holding less than it, or when it is written off.
 */
function after(before: Shortage | undefined, movement: Counted): Shortage {
  const { kind, on, declaredKobo, amountKobo, leftKobo } = movement;
  const since = before?.since ?? toDay(on);
  if (kind === "SHORTAGE_WRITE_OFF") return { kobo: (before?.kobo ?? 0n) - amountKobo, since };
  const missingKobo = declaredKobo > amountKobo ? declaredKobo - amountKobo : 0n;
  const kobo = minKobo((before?.kobo ?? 0n) + missingKobo, leftKobo);
  return { kobo, since };
}

/**
 * By staff id. It reads only the handovers since each person's first short one that nothing has cleared. What a handover
 * left is capped by that day's closing balance as the journal now has it: reversing a mistyped payment ends its shortage.
 */
export async function shortages({
  tx,
  actor,
}: Pick<Context, "tx" | "actor">): Promise<Map<string, Shortage>> {
  const handovers = await tx.$queryRaw<Counted[]>`/* prepared */
    WITH uncleared AS (
      SELECT "staffId", min(sequence) AS first FROM "CashMovement" short
      WHERE "amountKobo" < "declaredKobo" AND status = 'POSTED' AND ${staffCondition(actor, `"staffId"`)} AND NOT EXISTS (
        -- OFFSET 0 keeps the planner from reading every handover there has been.
        SELECT FROM "CashMovement" later WHERE later."staffId" = short."staffId" AND later.sequence > short.sequence
          AND later.status = 'POSTED' AND later."amountKobo" >= later."inHandKobo" OFFSET 0)
      GROUP BY 1
    ), days AS (
      -- A day's closing balance is today's, less what moved after it.
      SELECT u."staffId", moved."on", (
          SELECT sum(${CASH_IN}) FROM ${journalUpTo(null)} j WHERE j."staffId" = u."staffId" AND 'STAFF_CASH' IN (debit, credit)
        ) - moved."laterKobo" AS closing
      FROM uncleared u, LATERAL (
        WITH counted AS (SELECT "on", 0 AS kobo FROM "CashMovement" WHERE "staffId" = u."staffId" AND sequence >= u.first)
        SELECT "on", sum(sum(kobo)) OVER (ORDER BY "on" DESC) - sum(kobo) AS "laterKobo" FROM (
          SELECT * FROM counted UNION ALL SELECT "on", ${CASH_IN} FROM "JournalDay"
          WHERE "staffId" = u."staffId" AND "on" > (SELECT min("on") FROM counted) AND 'STAFF_CASH' IN (debit, credit)
        ) parts GROUP BY 1) moved)
    SELECT kind, "staffId", "on", "declaredKobo", "amountKobo", least("inHandKobo" - "amountKobo", closing + (
        -- A write-off later that day is already out of the closing balance, and is taken off in its own turn.
        SELECT coalesce(sum(w."amountKobo"), 0) FROM "CashMovement" w WHERE w."staffId" = m."staffId" AND w."on" = m."on"
          AND w.sequence > m.sequence AND w.kind = 'SHORTAGE_WRITE_OFF' AND w.status = 'POSTED'))::bigint AS "leftKobo"
    FROM "CashMovement" m JOIN uncleared USING ("staffId") JOIN days USING ("staffId", "on")
    WHERE sequence >= first AND kind IN ('HANDOVER', 'SHORTAGE_WRITE_OFF') AND status = 'POSTED' ORDER BY sequence`;
  const open = new Map<string, Shortage>();
  for (const handover of handovers) {
    const shortage = after(open.get(handover.staffId), handover);
    if (shortage.kobo > 0n) open.set(handover.staffId, shortage);
    else open.delete(handover.staffId);
  }
  return open;
}
