import { reverse } from "@/lib/ledger/reverse";
import { byIdWithReason } from "@/lib/platform/input/fields";
import { conflict, requireOn, type Context, type Operation } from "@/lib/platform/operations";
import { correction, directOperation, type Correction } from "@/lib/portfolio/corrections/define";
import { requireNoSettlement } from "@/lib/portfolio/corrections/events";
import { repaymentReversal } from "@/lib/portfolio/corrections/reverse-repayment";
import { lockMember } from "@/lib/portfolio/members/queries";
import { holdingOf, lowestSince } from "./balances";
import { readEntry, readEntryReceipt, type EntryReceipt } from "./entries";
import { PASSBOOKS, type PassbookName } from "./kinds";
import { keptIdOf, postReversal } from "./merged";
import { holderRecord, subjectOfMember } from "./record";
import { IS_UNDONE, toEntryView, type EntryRow } from "./view";
import { entryTitle } from "./wording";

/** Money that has since left the passbook cannot be taken back, and a redemption's cost rests on the purchases before it. */
async function requireStillThere(
  { tx, format }: Context,
  book: PassbookName,
  entry: EntryRow,
  holderId: string,
): Promise<void> {
  if (entry.changeKobo <= 0n) return;
  const [redemption] = await tx.$queryRaw<{ receiptNumber: string }[]>`
    SELECT "receiptNumber" FROM "PassbookEntry" e WHERE "memberId" = ${entry.memberId}::uuid AND book = ${book}
      AND kind = 'REDEMPTION' AND sequence > ${entry.sequence} AND NOT ${IS_UNDONE} ORDER BY sequence DESC LIMIT 1`;
  if (redemption && holderId !== entry.memberId)
    throw conflict(
      "MERGED_SINCE",
      "These shares have been merged into another record since. Redeem them there.",
    );
  if (redemption)
    throw conflict(
      "REDEEMED_SINCE",
      `Shares have been redeemed since. Reverse ${redemption.receiptNumber} first.`,
    );
  const { balanceKobo } = await holdingOf(tx, holderId, book);
  if (balanceKobo >= entry.changeKobo) return;
  const left = format.money(balanceKobo);
  throw conflict(
    "INSUFFICIENT_SAVINGS",
    `${entry.memberName} has only ${left} left, so this would go below zero. Reverse what was taken out first.`,
  );
}

function reversing(book: PassbookName): Correction<typeof byIdWithReason> {
  return correction({
    kind: PASSBOOKS[book].reversal,
    input: byIdWithReason,
    async plan(context, { id, reason }) {
      const { company, format } = context;
      const { money, day } = format;
      requireOn(company, book);
      const { memberId } = await readEntry(context, book, id);
      const member = await lockMember(context, await keptIdOf(context, memberId));
      // Read again, to see whoever held the lock before.
      const entry = await readEntry(context, book, id);
      const view = toEntryView(entry);
      if (view.kind === "ARREARS") return repaymentReversal.plan(context, { id, reason });
      if (view.reversed)
        throw conflict(
          "ALREADY_REVERSED",
          `${view.receiptNumber ?? "This entry"} has already been reversed.`,
        );
      requireNoSettlement(entry, "This entry");
      await requireStillThere(context, book, entry, member.id);

      const what = `${entryTitle(view).toLowerCase()}, ${money(view.amount)} on ${day(view.on)}`;
      return {
        subject: subjectOfMember(member),
        description: `Reverse ${view.receiptNumber ?? PASSBOOKS[book].path}: ${what}.`,
        amountKobo: entry.amountKobo,
        involved: view.method ? { ids: [entry.staffId], why: "You handled this money" } : undefined,
        async apply(authority) {
          await reverse(context, { sourceKind: "PASSBOOK", sourceId: id }, { reason });
          await postReversal(context, entry, member, reason);
          const { receiptNumber, kind, amount, on } = view;
          context.audit(`${PASSBOOKS[book].path}.reversed`, {
            record: holderRecord(member),
            before: { receiptNumber, kind, amount, on },
            after: { ...authority },
            reason,
          });
        },
      };
    },
  });
}

export const REVERSALS = { SAVINGS: reversing("SAVINGS"), SHARES: reversing("SHARES") };

type Reversed = EntryReceipt & { warnings: string[] };

/** Today's balance never goes below zero, but a past day's can: money was then taken out that had never come in. */
async function readReversed(context: Context, book: PassbookName, id: string): Promise<Reversed> {
  const { money, day } = context.format;
  const receipt = await readEntryReceipt(context, book, id);
  const lowest = book === "SAVINGS" ? await lowestSince(context.tx, receipt.memberId, receipt.on) : null;
  if (!lowest || lowest.kobo >= 0n) return { ...receipt, warnings: [] };
  const warning = `Without it, these savings stood ${money(-lowest.kobo)} below zero on ${day(lowest.day)}. Check what was taken out by then.`;
  return { ...receipt, warnings: [warning] };
}

export function entryReverser(book: PassbookName): Operation<typeof byIdWithReason, Reversed> {
  const { path } = PASSBOOKS[book];
  return directOperation(REVERSALS[book], {
    route: `POST /${path}/entries/:id/reverse`,
    summary: `Undo an entry of ${path}, under its own date`,
    did: `reversed an entry of ${path} for`,
    result: (context, id) => readReversed(context, book, id),
  });
}
