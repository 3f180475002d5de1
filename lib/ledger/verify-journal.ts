import type { Tx } from "@/lib/db/client";
import { toDay } from "@/lib/lending/days";
import { toNaira, type Kobo } from "@/lib/lending/money";
import type { Account } from "./accounts";
import { balanceOf } from "./journal";

/** Checks the daily sums against the journal, and the journal's accounts against the loans. */
export async function verifyJournal(tx: Tx, report: (problem: string) => void): Promise<void> {
  const days = await tx.$queryRaw<{ on: Date; debit: string; credit: string; off: Kobo }[]>`
    SELECT "on", debit, credit, sum(amount)::bigint AS off FROM (
      SELECT "staffId", "on", kind, debit, credit, "amountKobo" AS amount FROM "JournalDay"
      UNION ALL SELECT "staffId", "on", kind, debit, credit, -"amountKobo" FROM "JournalEntry") sides
    GROUP BY "staffId", "on", kind, debit, credit HAVING sum(amount) <> 0`;
  for (const { on, debit, credit, off } of days) {
    report(`Journal: the sum for ${toDay(on)} is off by ${toNaira(off)} (debit ${debit}, credit ${credit})`);
  }

  const [expected] = await tx.$queryRaw<[Record<Account, Kobo>]>`
    SELECT coalesce(sum("principalOutstandingKobo") FILTER (WHERE status IN ('ACTIVE', 'DEFAULTED')), 0)::bigint AS "LOANS",
      coalesce(-sum("creditKobo"), 0)::bigint AS "MEMBER_CREDIT", coalesce(sum("writtenOffKobo"), 0)::bigint AS "WRITE_OFFS"
    FROM "Loan"`;
  for (const [account, kobo] of Object.entries(expected) as [Account, Kobo][]) {
    const balance = await balanceOf(tx, account);
    if (balance !== kobo)
      report(`Journal: ${account} stands at ${toNaira(balance)}, but the loans add up to ${toNaira(kobo)}`);
  }
}
