import { balanceOf } from "@/lib/ledger/balances";
import type { Report } from "@/lib/ledger/verify";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { sql, type Tx } from "@/lib/platform/db";
import { IS_REVERSED } from "@/lib/portfolio/loans/fragments";
import { PASSBOOK_NAMES, PASSBOOKS } from "./kinds";
import { IS_UNDONE } from "./view";

async function verifyBalances(tx: Tx, report: Report): Promise<void> {
  const strays = await tx.$queryRaw<{ code: string; book: string }[]>`
    WITH running AS (
      SELECT "memberId", book, "changeKobo", "shareChange",
        ("balanceKobo", shares) = (sum("changeKobo") OVER sofar, sum("shareChange") OVER sofar) AS agrees
      FROM "PassbookEntry" WINDOW sofar AS (PARTITION BY "memberId", book ORDER BY sequence)
    ), sums AS (
      SELECT "memberId", book, sum("changeKobo") AS kobo, sum("shareChange") AS count, bool_and(agrees) AS agrees FROM running GROUP BY 1, 2)
    SELECT m.code, lower(book) AS book FROM "Passbook" p FULL JOIN sums USING ("memberId", book) JOIN "Member" m ON m.id = "memberId"
    WHERE (p."balanceKobo", p.shares, true) IS DISTINCT FROM (kobo, count, agrees)`;
  for (const { code, book } of strays)
    report(`${code}: the balance of ${book} does not agree with its entries`);

  for (const book of PASSBOOK_NAMES) {
    const { account } = PASSBOOKS[book];
    const passbooksKobo =
      (await tx.passbook.aggregate({ where: { book }, _sum: { balanceKobo: true } }))._sum.balanceKobo ?? 0n;
    const journalKobo = -(await balanceOf(tx, account));
    if (journalKobo !== passbooksKobo)
      report(
        `Journal: ${account} holds ${toNaira(journalKobo)}, but the passbooks add up to ${toNaira(passbooksKobo)}`,
      );
  }
}

/** Each unreversed entry moves its passbook's account and its own other account, on its day, and nothing else does. */
async function verifyJournalled(tx: Tx, report: Report): Promise<void> {
  const own = sql`ARRAY['MEMBER_SAVINGS', 'SHARE_CAPITAL']`;
  const strays = await tx.$queryRaw<{ name: string; account: string; off: Kobo }[]>`
    SELECT coalesce((SELECT "receiptNumber" FROM "PassbookEntry" WHERE id = sides.id), id::text) AS name, account, sum(kobo)::bigint AS off
    FROM (
      SELECT "sourceId" AS id, "on", "staffId", side.* FROM "JournalEntry",
        LATERAL (VALUES (debit, "amountKobo"), (credit, -"amountKobo")) side (account, kobo)
      WHERE "loanId" IS NULL AND (debit = ANY (${own}) OR credit = ANY (${own}))
      UNION ALL
      SELECT id, "on", "staffId", side.* FROM "PassbookEntry" e,
        LATERAL (SELECT CASE WHEN kind IN ('WITHDRAWAL', 'REDEMPTION') THEN -"amountKobo" ELSE "amountKobo" END) moved (kobo),
        LATERAL (VALUES (e.account, -moved.kobo), ('SHARE_PRICE_CHANGES', moved.kobo - "changeKobo"),
          (CASE book WHEN 'SAVINGS' THEN 'MEMBER_SAVINGS' ELSE 'SHARE_CAPITAL' END, "changeKobo")) side (account, kobo)
      WHERE e.account IS NOT NULL AND NOT ${IS_UNDONE}
    ) sides GROUP BY id, "on", "staffId", account HAVING sum(kobo) <> 0`;
  for (const { name, account, off } of strays)
    report(`${name}: the journal is off by ${toNaira(off)} in ${account}`);
}

/** A payment of arrears is an entry and a repayment with one id, and they stand or fall together. */
async function verifyArrears(tx: Tx, report: Report): Promise<void> {
  const strays = await tx.$queryRaw<{ name: string }[]>`
    SELECT coalesce(saved."receiptNumber", repaid."receiptNumber") AS name
    FROM (SELECT e.*, ${IS_UNDONE} AS undone FROM "PassbookEntry" e WHERE kind = 'ARREARS') saved
    FULL JOIN (SELECT e.*, (SELECT "memberId" FROM "Loan" WHERE id = e."loanId"), ${IS_REVERSED} AS undone
      FROM "LoanEvent" e WHERE account = 'MEMBER_SAVINGS') repaid USING (id)
    WHERE (saved."on", saved."amountKobo", saved.undone) IS DISTINCT FROM (repaid."on", repaid."amountKobo", repaid.undone)
      -- A merge takes a twin's loans, and leaves the entries of its passbook.
      OR (saved."memberId" <> repaid."memberId" AND NOT EXISTS (
        SELECT FROM "TwinRuling", "Member" m WHERE "isMerged" AND m.id = saved."memberId" AND m."deletedAt" IS NOT NULL
          AND m.id IN ("TwinRuling"."memberId", "otherId")))`;
  for (const { name } of strays)
    report(`${name}: the repayment from savings does not agree with the passbook`);
}

export async function verifyPassbooks(tx: Tx, report: Report): Promise<void> {
  for (const check of [verifyBalances, verifyJournalled, verifyArrears]) await check(tx, report);
}
