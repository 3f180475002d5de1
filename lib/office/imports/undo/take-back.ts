// Money is taken back by reversing entries. Records are then marked as deleted, so that their history stays.
import type { Loan, PassbookEntry } from "@/generated/prisma/client";
import { reverseAll } from "@/lib/ledger/reverse";
import { unreversedEvents } from "@/lib/lending/events";
import { sumKobo, type Kobo } from "@/lib/lending/money";
import type { Context } from "@/lib/platform/operations";
import { inBatches } from "@/lib/platform/tables/files/batches";
import { lockHistories, type HistoryEvent } from "@/lib/portfolio/loans/history";
import { reverseOnLoans } from "@/lib/portfolio/loans/post-events";
import { postToPassbooks, reversalOf } from "@/lib/portfolio/passbooks/post";
import { IS_UNDONE } from "@/lib/portfolio/passbooks/view";
import type { Made } from "./made";

const LOANS_A_BATCH = 200;

/** A loan whose payout was reversed beforehand counts in full, because that reversal goes out of sight with it. */
const debtOf = (loan: Loan): Kobo => (loan.disbursedOn ? loan.outstandingKobo : loan.principalKobo);

async function reverseLoanEvents(context: Context, { id, kind, ids }: Made, reason: string): Promise<Kobo> {
  const { tx } = context;
  let totalKobo = 0n;
  await inBatches(ids, { size: LOANS_A_BATCH }, async (loanIds) => {
    if (kind === "loans")
      await tx.loan.updateMany({ where: { id: { in: loanIds } }, data: { defaultedOn: null } });
    const imported = await tx.loanEvent.findMany({
      where: { loanId: { in: loanIds }, batchId: id },
      select: { id: true },
    });
    const eventIds = new Set(imported.map((event) => event.id));
    const reversals = (await lockHistories(context, loanIds)).map((history) => ({
      history,
      events: (unreversedEvents(history.events) as HistoryEvent[])
        .filter((event) => eventIds.has(event.id))
        .reverse(),
    }));
    totalKobo +=
      kind === "loans"
        ? sumKobo(reversals, ({ history }) => debtOf(history.loan))
        : sumKobo(
            reversals.flatMap(({ events }) => events),
            ({ amountKobo }) => amountKobo,
          );
    await reverseOnLoans(context, reversals, { reason });
  });
  return totalKobo;
}

async function reverseOpenings(context: Context, { id }: Made, reason: string): Promise<Kobo> {
  const entries = await context.tx.$queryRaw<PassbookEntry[]>`
    SELECT * FROM "PassbookEntry" e WHERE "batchId" = ${id}::uuid AND NOT ${IS_UNDONE} ORDER BY sequence`;
  await inBatches(entries, {}, async (batch) => {
    await reverseAll(
      context,
      batch.map((entry) => ({ sourceKind: "PASSBOOK", sourceId: entry.id })),
      { reason },
    );
    await postToPassbooks(
      context.tx,
      batch.map((entry) => reversalOf(context, entry, reason)),
    );
  });
  return sumKobo(entries, ({ amountKobo }) => amountKobo);
}

/** Returns the money that was taken back: what was owed, repaid or held. */
export async function takeBack(context: Context, made: Made, reason: string): Promise<Kobo> {
  const { tx } = context;
  const { kind, ids } = made;
  if (kind === "savings" || kind === "shares") return reverseOpenings(context, made, reason);
  const totalKobo =
    kind === "loans" || kind === "repayments" ? await reverseLoanEvents(context, made, reason) : 0n;
  // A deleted record keeps its number, which the corrected file will need.
  const mark = ` (undone ${made.id.slice(0, 8)})`;
  if (kind === "loans")
    await tx.$executeRaw`
      UPDATE "Loan" SET "deletedAt" = now(), "loanNumber" = "loanNumber" || ${mark} WHERE id = ANY (${ids}::uuid[])`;
  if (kind === "members")
    await tx.$executeRaw`
      UPDATE "Member" SET "deletedAt" = coalesce("deletedAt", now()), code = code || ${mark} WHERE id = ANY (${ids}::uuid[])`;
  if (kind === "unions")
    await tx.$executeRaw`UPDATE "Union" SET "deletedAt" = coalesce("deletedAt", now()) WHERE id = ANY (${ids}::uuid[])`;
  return totalKobo;
}
