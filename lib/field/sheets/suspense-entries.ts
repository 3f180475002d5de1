import { accountReceiving } from "@/lib/ledger/accounts";
import { postEntries, type JournalEntry } from "@/lib/ledger/journal";
import { sumKobo } from "@/lib/lending/money";
import type { PaymentMethod } from "@/lib/lending/payment-methods";
import { unsafeUnscoped } from "@/lib/platform/db";
import type { Context } from "@/lib/platform/operations";

type Cash = Pick<JournalEntry, "sourceId" | "on" | "amountKobo" | "staffId"> & { method: PaymentMethod };

/** Held cash is in the officer's hand, and a held transfer in the bank, though it has paid no loan yet. */
export function holdingEntry({ sourceId, on, amountKobo, staffId, method }: Cash): JournalEntry {
  return {
    kind: "HELD",
    debit: accountReceiving(method),
    credit: "SUSPENSE",
    sourceKind: "SUSPENSE",
    sourceId,
    on,
    amountKobo,
    staffId,
  };
}

/** Cash is handed back. A transfer that is taken out never came, so it cancels, and no statement is expected to show it. */
export function returningEntry(cash: Cash): JournalEntry {
  if (cash.method !== "CASH") return holdingEntry({ ...cash, amountKobo: -cash.amountKobo });
  return {
    ...holdingEntry(cash),
    kind: "HELD_RETURNED",
    debit: "SUSPENSE",
    credit: "STAFF_CASH",
  };
}

/**
 * Reversing a cash payment takes it out of its receiver's cash. One that came through
 * suspense would only fall back there, so this takes it the rest of the way.
 */
export async function releaseFromSuspense({ tx }: Context, undone: JournalEntry[]): Promise<void> {
  const drawn = undone.filter(({ debit }) => debit === "SUSPENSE");
  const [first] = drawn;
  if (!first) return;
  const amountKobo = sumKobo(drawn, (entry) => entry.amountKobo);
  // The receiver may be in another team than the loan.
  await unsafeUnscoped(tx, async () => {
    const byId = { where: { id: first.sourceId }, select: { method: true } };
    const receipt = (await tx.loanEvent.findUnique(byId)) ?? (await tx.passbookEntry.findUnique(byId));
    const method = (receipt?.method ?? "CASH") as PaymentMethod;
    await postEntries(tx, [returningEntry({ ...first, amountKobo, method })]);
  });
}
