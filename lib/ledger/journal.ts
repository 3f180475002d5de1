import type { Tx } from "@/lib/db/client";
import { allOf, asJson, sql, type Sql } from "@/lib/db/sql";
import type { Day } from "@/lib/lending/days";
import type { Kobo } from "@/lib/lending/money";
import type { Account } from "./accounts";

/** One debit and one credit of the same amount. A negative amount takes back an earlier entry. */
export interface Entry {
  on: Day;
  kind: string;
  debit: Account;
  credit: Account;
  amountKobo: Kobo;
  /** Who handled the money, and so whose cash STAFF_CASH is. */
  staffId: string;
  loanId: string | null;
  sourceId: string;
}

export function insertEntries(entries: readonly Entry[]): Sql {
  return sql`
    INSERT INTO "JournalEntry" ("on", kind, debit, credit, "amountKobo", "staffId", "loanId", "sourceId")
    SELECT "on", kind, debit, credit, "amountKobo", "staffId", "loanId", "sourceId"
    FROM json_populate_recordset(NULL::"JournalEntry", ${asJson(entries)}::json)`;
}

/** For money that is not a loan's. A loan's entries come from `postEvents`. */
export async function postEntries(tx: Tx, entries: readonly Entry[]): Promise<void> {
  await tx.$executeRaw(insertEntries(entries));
}

/** Debits less credits, from the daily sums. For STAFF_CASH, `staffId` gives one person's cash in hand. */
export async function balanceOf(tx: Tx, account: Account, staffId?: string): Promise<Kobo> {
  const [{ balance }] = await tx.$queryRaw<[{ balance: Kobo }]>`
    SELECT coalesce(sum(CASE debit WHEN ${account} THEN "amountKobo" ELSE -"amountKobo" END), 0)::bigint AS balance
    FROM "JournalDay" WHERE ${allOf([sql`${account} IN (debit, credit)`, staffId && sql`"staffId" = ${staffId}::uuid`])}`;
  return balance;
}
