import { unsafeUnscoped } from "@/lib/db/transaction";
import type { BookEvent } from "@/lib/ledger/book";
import { toNaira } from "@/lib/lending/money";
import type { Context } from "@/lib/operation/context";
import { conflict } from "@/lib/operation/errors";
import { postReversal } from "@/lib/passbooks/post";
import { holderRecord, type Holder } from "@/lib/passbooks/record";

export function isFromSavings(event: BookEvent): boolean {
  return event.account === "MEMBER_SAVINGS";
}

/** Reversing a repayment that savings made puts the money back in the passbook, which may be in another team than the loan. */
export async function giveBackIfFromSavings(
  context: Context,
  reversed: BookEvent,
  reason: string,
): Promise<void> {
  if (!isFromSavings(reversed)) return;
  const { tx, actor, audit } = context;
  await unsafeUnscoped(tx, async () => {
    const entry = await tx.passbookEntry.findUniqueOrThrow({ where: { id: reversed.id } });
    const [member] = await tx.$queryRaw<Holder[]>`
      SELECT * FROM "Member" WHERE id = ${entry.memberId}::uuid AND "deletedAt" IS NULL FOR NO KEY UPDATE`;
    if (!member)
      throw conflict(
        "MEMBER_DELETED",
        "This was paid from the savings of a member who has since been deleted.",
      );
    await postReversal(tx, entry, { actorId: actor.id, reason });
    const before = { receiptNumber: entry.receiptNumber, amount: toNaira(entry.amountKobo) };
    audit("savings.reversed", { record: holderRecord(member), before, reason });
  });
}
