// The one path for a passbook's money: the entries and their journal, in one statement.
import { randomUUID } from "node:crypto";
import type { Tx } from "@/lib/db/client";
import type { PassbookEntry } from "@/lib/db/generated/client";
import { asJson } from "@/lib/db/sql";
import type { PaymentMethod } from "@/lib/input/fields";
import type { Account } from "@/lib/ledger/accounts";
import { insertEntries, type Entry } from "@/lib/ledger/journal";
import { toDay, type Day } from "@/lib/lending/days";
import type { Kobo } from "@/lib/lending/money";
import { BOOKS, type EntryKind, type PassbookName } from "./books";

export interface NewEntry {
  id: string;
  memberId: string;
  book: PassbookName;
  kind: EntryKind;
  on: Day;
  amountKobo: Kobo;
  changeKobo: Kobo;
  shareChange?: number;
  priceKobo?: Kobo | null;
  method?: PaymentMethod | null;
  /** None for a payment of arrears, which its repayment journals. */
  account?: Account | null;
  reference?: string | null;
  reason?: string | null;
  receiptNumber?: string | null;
  reversesId?: string;
  batchId?: string | null;
  staffId: string;
  enteredById: string;
  /** Only for history that was entered elsewhere. */
  createdAt?: Date;
}

function journalKind({ book, kind }: NewEntry): string {
  if (kind === "OPENING") return `OPENING_${book}`;
  return `${book === "SHARES" ? "SHARE" : book}_${kind}`;
}

function journalOf(entry: NewEntry): Entry[] {
  const { id: sourceId, on, staffId, account, amountKobo, changeKobo, kind } = entry;
  if (!account) return [];
  const own = BOOKS[entry.book].account;
  const move = (debit: Account, credit: Account, kobo: Kobo): Entry => {
    return { on, kind: journalKind(entry), debit, credit, amountKobo: kobo, staffId, loanId: null, sourceId };
  };
  if (kind !== "WITHDRAWAL" && kind !== "REDEMPTION") return [move(account, own, amountKobo)];
  // Shares leave the capital at what was paid for them, which today's price may exceed or fall short of.
  const gainKobo = amountKobo + changeKobo;
  return [
    move(own, account, amountKobo),
    gainKobo > 0n ? move("SHARE_PRICE_CHANGES", own, gainKobo) : move(own, "SHARE_PRICE_CHANGES", -gainKobo),
  ].filter((line) => line.amountKobo !== 0n);
}

function write(tx: Tx, entries: readonly NewEntry[], journal: readonly Entry[]): Promise<PassbookEntry[]> {
  return tx.$queryRaw<PassbookEntry[]>`
    WITH journal AS (${insertEntries(journal)})
    INSERT INTO "PassbookEntry" (id, "memberId", book, kind, "on", "amountKobo", "changeKobo", "shareChange", "priceKobo", method,
      account, reference, reason, "reversesId", "batchId", "staffId", "enteredById", "createdAt", "receiptNumber")
    SELECT id, "memberId", book, kind, "on", "amountKobo", "changeKobo", coalesce("shareChange", 0), "priceKobo", method,
      account, reference, reason, "reversesId", "batchId", "staffId", "enteredById", coalesce("createdAt", now()),
      CASE WHEN method IS NULL THEN "receiptNumber" ELSE app.next_number('RC', 8, 'receipt_number') END
    FROM json_populate_recordset(NULL::"PassbookEntry", ${asJson(entries)}::json)
    RETURNING *`;
}

/** It checks no business rule: callers do that first, with the members locked. */
export async function postToPassbooks(tx: Tx, entries: readonly NewEntry[]): Promise<PassbookEntry[]> {
  return entries.length > 0 ? write(tx, entries, entries.flatMap(journalOf)) : [];
}

/** Takes an entry back, under its own date. Its journal is in the name of whoever handled the money. */
export async function postReversal(
  tx: Tx,
  entry: PassbookEntry,
  { actorId, reason }: { actorId: string; reason: string },
): Promise<PassbookEntry> {
  const undone = { ...entry, on: toDay(entry.on) } as NewEntry;
  const { memberId, book, on, amountKobo } = undone;
  const reversal: NewEntry = {
    ...{ id: randomUUID(), memberId, book, kind: "REVERSAL", on, amountKobo, reason },
    ...{ changeKobo: -entry.changeKobo, shareChange: -entry.shareChange },
    ...{ reversesId: entry.id, reference: entry.receiptNumber, staffId: actorId, enteredById: actorId },
  };
  const journal = journalOf(undone).map((line) => ({ ...line, amountKobo: -line.amountKobo }));
  return (await write(tx, [reversal], journal))[0] as PassbookEntry;
}
