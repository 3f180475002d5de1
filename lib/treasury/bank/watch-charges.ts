import { passesMultiple } from "@/lib/ledger/pay-out";
import { startOfMonth } from "@/lib/lending/days";
import type { Kobo } from "@/lib/lending/money";
import { sql } from "@/lib/platform/db";
import type { Context } from "@/lib/platform/operations";
import { show } from "@/lib/platform/safeguards/trip";
import { manyCharges } from "./safeguards";

/**
 * Call it just after posting charges from a statement, in the bank's turn. It goes by the day of entry, not the line's.
 * The total is compared with the last that was shown, since an ordinary expense may have carried it past the limit.
 */
export async function watchCharges(context: Context): Promise<void> {
  const { tx, actor, company, today, format } = context;
  const isThisMonth = sql`"createdAt" >= ${startOfMonth(today)}::timestamp AT TIME ZONE ${company.timeZone}`;
  const [{ totalKobo, shownKobo }] = await tx.$queryRaw<[{ totalKobo: Kobo; shownKobo: Kobo }]>`
    SELECT coalesce(sum("amountKobo"), 0)::bigint AS "totalKobo", (SELECT coalesce(max("amountKobo"), 0) FROM "Sign"
        WHERE safeguard = ${manyCharges.key} AND "staffId" = ${actor.id}::uuid AND ${isThisMonth}) AS "shownKobo"
    FROM "Expense" WHERE "accountId" = 'BANK_CHARGES' AND "paidById" = ${actor.id}::uuid AND status = 'PAID' AND ${isThisMonth}`;
  if (!passesMultiple(totalKobo, totalKobo - shownKobo, BigInt(company.payoutLimitKobo))) return;
  show(context, manyCharges, {
    what: `Bank charges that ${actor.name} has recorded this month come to ${format.money(totalKobo)}.`,
    subject: { label: "Bank statements", href: "/books/bank/statements" },
    amountKobo: totalKobo,
  });
}
