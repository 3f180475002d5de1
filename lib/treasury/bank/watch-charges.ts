import { passesMultiple } from "@/lib/ledger/pay-out";
import { startOfMonth } from "@/lib/lending/days";
import type { Kobo } from "@/lib/lending/money";
import type { Context } from "@/lib/platform/operations";
import { show } from "@/lib/platform/safeguards/trip";
import { manyCharges } from "./safeguards";

/** Call it just after posting charges from a statement, in the bank's turn. It goes by the day of entry, not the line's. */
export async function watchCharges(context: Context, addedKobo: Kobo): Promise<void> {
  const { tx, actor, company, today, format } = context;
  if (addedKobo === 0n) return;
  const [{ totalKobo }] = await tx.$queryRaw<[{ totalKobo: Kobo }]>`
    SELECT coalesce(sum("amountKobo"), 0)::bigint AS "totalKobo" FROM "Expense"
    WHERE "accountId" = 'BANK_CHARGES' AND "paidById" = ${actor.id}::uuid AND status = 'PAID'
      AND "createdAt" >= ${startOfMonth(today)}::timestamp AT TIME ZONE ${company.timeZone}`;
  if (!passesMultiple(totalKobo, addedKobo, BigInt(company.payoutLimitKobo))) return;
  show(context, manyCharges, {
    what: `Bank charges that ${actor.name} has recorded this month come to ${format.money(totalKobo)}.`,
    subject: { label: "Bank statements", href: "/books/bank/statements" },
    amountKobo: totalKobo,
  });
}
