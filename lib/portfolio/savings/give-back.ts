import type { JournalEntry } from "@/lib/ledger/journal";
import { toNaira } from "@/lib/lending/money";
import { unsafeUnscoped } from "@/lib/platform/db";
import { conflict, type Context } from "@/lib/platform/operations";
import { postReversal, unsafeKeptId } from "@/lib/portfolio/passbooks/merged";
import { holderRecord, type Holder } from "@/lib/portfolio/passbooks/record";

/** Reversing a repayment that savings made puts the money back in the passbook, which may be in another team than the loan. */
export async function giveBackToSavings(
  context: Context,
  undone: JournalEntry[],
  reason: string,
): Promise<void> {
  const paid = undone.find(({ sourceKind, debit }) => sourceKind === "LOAN" && debit === "MEMBER_SAVINGS");
  if (!paid) return;
  const { tx, audit } = context;
  await unsafeUnscoped(tx, async () => {
    const entry = await tx.passbookEntry.findUniqueOrThrow({ where: { id: paid.sourceId } });
    const keptId = await unsafeKeptId(tx, entry.memberId);
    const [member] = await tx.$queryRaw<Holder[]>`
      SELECT * FROM "Member" WHERE id = ${keptId}::uuid AND "deletedAt" IS NULL FOR NO KEY UPDATE`;
    if (!member)
      throw conflict(
        "MEMBER_DELETED",
        "This was paid from the savings of a member who has since been deleted.",
      );
    await postReversal(context, entry, member, reason);
    const before = { receiptNumber: entry.receiptNumber, amount: toNaira(entry.amountKobo) };
    audit("savings.reversed", { record: holderRecord(member), before, reason });
  });
}
