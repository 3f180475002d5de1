// Reading the chart of accounts.
import { journalUpTo } from "@/lib/ledger/journal-sums";
import type { LedgerAccount } from "@/generated/prisma/client";
import {
  isAccountInUse,
  isBuiltIn,
  subLedgerOf,
  type AccountType,
  type MoneyKind,
} from "@/lib/ledger/accounts";
import { balanceOf } from "@/lib/ledger/balances";
import { toDay, type Day } from "@/lib/lending/days";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { allOf, matchesWords, sql, staffName, type Sql, type Tx } from "@/lib/platform/db";
import { found, query } from "@/lib/platform/operations";
import { byAccountKey, listAccountsSchema } from "./schemas";

export interface AccountView {
  id: string;
  code: string;
  name: string;
  type: AccountType;
  kind: MoneyKind | null;
  custodianId: string | null;
  custodianName: string | null;
  lastCountedOn: Day | null;
  /** It can be renamed, but never retired or deleted. */
  isBuiltIn: boolean;
  /** A sub-ledger proves it, so no expense or manual entry may touch it. */
  hasSubLedger: boolean;
  isRetired: boolean;
  /** Above zero on the usual side for its type. Null in a list that did not ask for balances. */
  balance: string | null;
}

type Row = LedgerAccount & { custodianName: string | null; lastCountedOn: Date | null };

function readRows(tx: Tx, where: Sql): Promise<Row[]> {
  return tx.$queryRaw`
    SELECT a.*, ${staffName(`a."custodianId"`)} AS "custodianName",
      (SELECT max(c."on") FROM "TillCount" c WHERE c."accountId" = a.id AND c.status = 'POSTED') AS "lastCountedOn"
    FROM "LedgerAccount" a WHERE ${where} ORDER BY a.code`;
}

function toView(row: Row, debitKobo: Kobo | null): AccountView {
  const sign = row.type === "ASSET" || row.type === "EXPENSE" ? 1n : -1n;
  return {
    ...row,
    type: row.type as AccountType,
    kind: row.kind as MoneyKind | null,
    lastCountedOn: toDay(row.lastCountedOn),
    isBuiltIn: isBuiltIn(row.id),
    hasSubLedger: subLedgerOf(row.id) !== null,
    balance: debitKobo === null ? null : toNaira(debitKobo * sign),
  };
}

export async function readAccount(tx: Tx, id: string): Promise<AccountView> {
  const [row] = await readRows(tx, sql`a.id = ${id}`);
  return toView(found(row, "account"), await balanceOf(tx, id));
}

/** Debits less credits of every account, in one pass over the journal's sums. */
async function allBalances(tx: Tx): Promise<Map<string, Kobo>> {
  const pairs = await tx.$queryRaw<{ debit: string; credit: string; kobo: Kobo }[]>`
    SELECT debit, credit, sum("amountKobo")::bigint AS kobo FROM ${journalUpTo(null)} j GROUP BY 1, 2`;
  const balances = new Map<string, Kobo>();
  for (const { debit, credit, kobo } of pairs) {
    balances.set(debit, (balances.get(debit) ?? 0n) + kobo);
    balances.set(credit, (balances.get(credit) ?? 0n) - kobo);
  }
  return balances;
}

export const listLedgerAccounts = query({
  route: "GET /ledger-accounts",
  summary: "The whole chart of accounts, in order of code",
  permission: "books.view",
  input: listAccountsSchema,
  async run({ tx, company }, input): Promise<{ items: AccountView[]; nextCursor: string | null }> {
    const { q, type } = input;
    const where = [q && matchesWords(`app.fold(a.code || ' ' || a.name)`, q), type && sql`a.type = ${type}`];
    const rows = (await readRows(tx, allOf(where))).filter(({ id }) => isAccountInUse(company, id));
    const balances = input.balances ? await allBalances(tx) : null;
    return {
      items: rows.map((row) => toView(row, balances && (balances.get(row.id) ?? 0n))),
      nextCursor: null,
    };
  },
});

export const getLedgerAccount = query({
  route: "GET /ledger-accounts/:key",
  summary: "Read an account, with its balance",
  permission: "books.view",
  input: byAccountKey,
  run: ({ tx }, { key }) => readAccount(tx, key),
});
