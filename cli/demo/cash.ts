import type { Tx } from "@/lib/db/client";
import { addDays, type Day } from "@/lib/lending/days";

/** Officers hand in each day's cash, but for the last two days', and the owners put in enough to lend. */
export async function settleCash(tx: Tx, adminId: string, today: Day): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO "JournalEntry" ("on", kind, debit, credit, "amountKobo", "staffId", "sourceId")
    SELECT "on", 'HANDOVER', 'OFFICE_CASH', 'STAFF_CASH', sum("amountKobo"), "staffId", gen_random_uuid() FROM "JournalDay"
    WHERE debit = 'STAFF_CASH' AND "on" < ${addDays(today, -2)}::date GROUP BY "on", "staffId" ORDER BY "on"`;
  await tx.$executeRaw`
    INSERT INTO "JournalEntry" ("on", kind, debit, credit, "amountKobo", "staffId", "sourceId")
    SELECT min("on"), 'FUNDS_IN', account, 'CAPITAL', (ceil(greatest(0, -min(balance)) / 1e8) + 2) * 1e8, ${adminId}::uuid, gen_random_uuid()
    FROM (
      SELECT account, "on", sum(sum(CASE account WHEN debit THEN "amountKobo" ELSE -"amountKobo" END))
        OVER (PARTITION BY account ORDER BY "on") AS balance
      FROM "JournalDay" JOIN unnest('{OFFICE_CASH,BANK}'::text[]) AS account ON account IN (debit, credit) GROUP BY account, "on"
    ) running GROUP BY account`;
}
