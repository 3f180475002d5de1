import { toDay, type Day } from "@/lib/lending/days";
import { minKobo, type Kobo } from "@/lib/lending/money";
import type { Context } from "@/lib/operation/context";
import { staffCondition } from "@/lib/policy/scope";

export interface Shortage {
  kobo: Kobo;
  since: Day;
}

interface Counted {
  staffId: string;
  on: Date;
  declaredKobo: Kobo;
  amountKobo: Kobo;
  heldKobo: Kobo;
}

/**
 * A shortage is the last cash to leave a person's account: handing over newer collections does not clear it, or make
 * it younger. It falls only when a handover leaves them holding less than it.
 */
function after(before: Shortage | undefined, { on, declaredKobo, amountKobo, heldKobo }: Counted): Shortage {
  const missingKobo = declaredKobo > amountKobo ? declaredKobo - amountKobo : 0n;
  const kobo = minKobo((before?.kobo ?? 0n) + missingKobo, heldKobo - amountKobo);
  return { kobo, since: before?.since ?? toDay(on) };
}

/** By staff id. It reads only the handovers since each person's first short one that nothing has cleared. */
export async function shortages({
  tx,
  actor,
}: Pick<Context, "tx" | "actor">): Promise<Map<string, Shortage>> {
  const handovers = await tx.$queryRaw<Counted[]>`
    WITH uncleared AS (
      SELECT "staffId", min(sequence) AS first FROM "CashMovement" short
      WHERE "amountKobo" < "declaredKobo" AND status = 'POSTED' AND ${staffCondition(actor, `"staffId"`)} AND NOT EXISTS (
        SELECT FROM "CashMovement" later WHERE later."staffId" = short."staffId" AND later.sequence > short.sequence
          AND later.status = 'POSTED' AND later."amountKobo" >= later."heldKobo")
      GROUP BY 1)
    SELECT "staffId", "on", "declaredKobo", "amountKobo", "heldKobo" FROM "CashMovement" JOIN uncleared USING ("staffId")
    WHERE sequence >= first AND kind = 'HANDOVER' AND status = 'POSTED' ORDER BY sequence`;
  const open = new Map<string, Shortage>();
  for (const handover of handovers) {
    const shortage = after(open.get(handover.staffId), handover);
    if (shortage.kobo > 0n) open.set(handover.staffId, shortage);
    else open.delete(handover.staffId);
  }
  return open;
}
