import type { HeldRow } from "@/lib/db/generated/client";
import { unsafeUnscoped } from "@/lib/db/transaction";
import type { BookEvent } from "@/lib/ledger/book";
import { postEntries, type Entry } from "@/lib/ledger/journal";
import type { Day } from "@/lib/lending/days";
import type { Context } from "@/lib/operation/context";

type Cash = Pick<HeldRow, "id" | "amountKobo" | "staffId">;

/** Held cash is in the officer's hand, though it has paid no loan yet. */
export function holdingEntry({ id, amountKobo, staffId }: Cash, on: Day): Entry {
  const accounts = { debit: "STAFF_CASH", credit: "SUSPENSE" } as const;
  return { kind: "HELD", on, ...accounts, amountKobo, staffId, loanId: null, sourceId: id };
}

export function returningEntry(cash: Cash, on: Day): Entry {
  return { ...holdingEntry(cash, on), kind: "HELD_RETURNED", debit: "SUSPENSE", credit: "STAFF_CASH" };
}

/**
 * Reversing a cash repayment takes it out of its receiver's cash. One that came through
 * suspense would only fall back there, so this takes it the rest of the way.
 */
export async function releaseIfFromSuspense({ tx }: Context, reversed: BookEvent): Promise<void> {
  if (reversed.kind !== "REPAYMENT" || reversed.account !== "SUSPENSE") return;
  // The receiver may be in another team than the loan.
  await unsafeUnscoped(tx, () => postEntries(tx, [returningEntry(reversed, reversed.on)]));
}
