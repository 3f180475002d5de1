import type { Day } from "@/lib/lending/days";
import type { Kobo } from "@/lib/lending/money";
import { allOf, raw, sql, unsafeUnscoped, type Sql, type Tx } from "@/lib/platform/db";
import type { Context } from "@/lib/platform/operations";
import type { Account } from "./accounts";
import { journalUpTo } from "./journal-sums";

/** The name of the account that a column names. */
export function accountName(column: string): Sql {
  return sql`(SELECT name FROM "LedgerAccount" named WHERE named.id = ${raw(column)})`;
}

/** Debits less credits, from the journal's sums. For STAFF_CASH, `staffId` gives one person's cash in hand. */
export async function balanceOf(tx: Tx, account: Account, staffId?: string): Promise<Kobo> {
  const [{ balance }] = await tx.$queryRaw<[{ balance: Kobo }]>`/* prepared */
    SELECT coalesce(sum(CASE debit WHEN ${account} THEN "amountKobo" ELSE -"amountKobo" END), 0)::bigint AS balance
    FROM ${journalUpTo(null)} j WHERE ${allOf([sql`${account} IN (debit, credit)`, staffId && sql`"staffId" = ${staffId}::uuid`])}`;
  return balance;
}

/** Debits less credits, as the books stood at the end of a day. */
export async function balanceOn(tx: Tx, account: Account, day: Day): Promise<Kobo> {
  const [{ balance }] = await tx.$queryRaw<[{ balance: Kobo }]>`
    SELECT coalesce(sum(CASE debit WHEN ${account} THEN "amountKobo" ELSE -"amountKobo" END), 0)::bigint AS balance
    FROM ${journalUpTo(day)} j WHERE ${account} IN (debit, credit)`;
  return balance;
}

/** The company's balance is outside a supervisor's scope, so the warning gives no figure. */
export async function overdraftWarnings({ tx }: Context, account: Account): Promise<string[]> {
  if ((await unsafeUnscoped(tx, () => balanceOf(tx, account))) >= 0n) return [];
  const { name } = await tx.ledgerAccount.findUniqueOrThrow({ where: { id: account } });
  return [`${name} is below zero in the books. An admin should record the funds put in.`];
}
