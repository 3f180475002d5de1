import { returningEntry } from "@/lib/collections/suspense-entries";
import { formatterFor } from "@/lib/company/format";
import { atOnce, correction, type Correction } from "@/lib/corrections/define";
import { correctionSchema } from "@/lib/corrections/schemas";
import { unsafeUnscoped } from "@/lib/db/transaction";
import { postEntries } from "@/lib/ledger/journal";
import { toDay } from "@/lib/lending/days";
import { lockMember } from "@/lib/members/queries";
import { requireOn } from "@/lib/operation/authorise";
import type { Context } from "@/lib/operation/context";
import type { Operation } from "@/lib/operation/define";
import { conflict } from "@/lib/operation/errors";
import { repaymentReversal } from "@/lib/repayments/reverse-repayment";
import { holdingOf } from "./balances";
import { BOOKS, type PassbookName } from "./books";
import { readEntry, readEntryReceipt, type EntryReceipt } from "./entries";
import { postReversal } from "./post";
import { holderRecord, subjectOfMember } from "./record";
import { IS_UNDONE, toEntryView, type EntryRow } from "./view";
import { entryTitle } from "./wording";

/** Money that has since left the passbook cannot be taken back, and a redemption's cost rests on the purchases before it. */
async function requireStillThere(
  { tx, company }: Context,
  book: PassbookName,
  entry: EntryRow,
): Promise<void> {
  if (entry.changeKobo <= 0n) return;
  const [redemption] = await tx.$queryRaw<{ receiptNumber: string }[]>`
    SELECT "receiptNumber" FROM "PassbookEntry" e WHERE "memberId" = ${entry.memberId}::uuid AND book = ${book}
      AND kind = 'REDEMPTION' AND sequence > ${entry.sequence} AND NOT ${IS_UNDONE} ORDER BY sequence DESC LIMIT 1`;
  if (redemption)
    throw conflict(
      "REDEEMED_SINCE",
      `Shares have been redeemed since. Reverse ${redemption.receiptNumber} first.`,
    );
  const { balanceKobo } = await holdingOf(tx, entry.memberId, book);
  if (balanceKobo >= entry.changeKobo) return;
  const left = formatterFor(company).money(balanceKobo);
  throw conflict(
    "INSUFFICIENT_SAVINGS",
    `${entry.memberName} has only ${left} left, so this would go below zero. Reverse what was taken out first.`,
  );
}

function reversing(book: PassbookName): Correction<typeof correctionSchema> {
  return correction({
    kind: BOOKS[book].reversal,
    input: correctionSchema,
    async plan(context, { id, reason }) {
      const { tx, actor, company } = context;
      const { money, day } = formatterFor(company);
      requireOn(company, book);
      const member = await lockMember(context, (await readEntry(context, book, id)).memberId);
      // Read again, to see whoever held the lock before.
      const entry = await readEntry(context, book, id);
      const view = toEntryView(entry);
      if (view.kind === "ARREARS") return repaymentReversal.plan(context, { id, reason });
      if (view.reversed)
        throw conflict(
          "ALREADY_REVERSED",
          `${view.receiptNumber ?? "This entry"} has already been reversed.`,
        );
      await requireStillThere(context, book, entry);

      const what = `${entryTitle(view).toLowerCase()}, ${money(view.amount)} on ${day(view.on)}`;
      return {
        subject: subjectOfMember(member),
        description: `Reverse ${view.receiptNumber ?? BOOKS[book].path}: ${what}.`,
        amountKobo: entry.amountKobo,
        involved: view.method ? { ids: [entry.staffId], why: "You handled this money" } : undefined,
        async apply(authority) {
          // Whoever handled the money may be in another team than the member.
          await unsafeUnscoped(tx, async () => {
            await postReversal(tx, entry, { actorId: actor.id, reason });
            if (entry.account === "SUSPENSE") await postEntries(tx, [returningEntry(entry, toDay(entry.on))]);
          });
          const { receiptNumber, kind, amount, on } = view;
          context.audit(`${BOOKS[book].path}.reversed`, {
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

export function entryReverser(book: PassbookName): Operation<typeof correctionSchema, EntryReceipt> {
  const { path } = BOOKS[book];
  return atOnce(REVERSALS[book], {
    route: `POST /${path}/entries/:id/reverse`,
    summary: `Undo an entry of ${path}, under its own date`,
    did: `reversed an entry of ${path} for`,
    result: (context, id) => readEntryReceipt(context, book, id),
  });
}
