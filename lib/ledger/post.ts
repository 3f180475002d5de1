// The one path for a loan's money: append events, replay, write what changed, and journal the difference.
import type { Tx } from "@/lib/db/client";
import type { Loan } from "@/lib/db/generated/client";
import { asJson } from "@/lib/db/sql";
import { toDate } from "@/lib/lending/days";
import type { LoanState } from "@/lib/lending/replay";
import { replayBook, type Book, type BookEvent } from "./book";
import { differenceOf, entriesFor } from "./entries";
import { insertEntries, type Entry } from "./journal";
import { balancesOf, instalmentRowsOf, type InstalmentRow, type LoanBalances } from "./stored-state";

export type NewEvent = BookEvent & {
  enteredById: string;
  reference?: string | null;
  reason?: string | null;
  batchId?: string | null;
  /** Only for history that was entered elsewhere. */
  createdAt?: Date;
};

export interface Posting {
  /** From `lockBooks`, in this transaction. One posting for each loan. */
  book: Book;
  events: readonly NewEvent[];
}

export interface Posted {
  /** The loans as they now stand, in the order of the postings. */
  loans: Loan[];
  /** By event id. Only repayments have a receipt number. */
  receipts: Map<string, { receiptNumber: string | null; createdAt: Date }>;
}

interface Change {
  balances: LoanBalances & { id: string };
  instalments: InstalmentRow[];
  entries: Entry[];
  after: LoanState;
}

function changeOf({ book, events }: Posting): Change {
  const { loan } = book;
  const grown = { loan, events: [...book.events, ...events] };
  const [before, after] = [replayBook(book), replayBook(grown)];
  const stored = instalmentRowsOf(loan.id, before);
  const differs = (row: InstalmentRow, index: number): boolean =>
    (Object.keys(row) as (keyof InstalmentRow)[]).some((key) => row[key] !== stored[index]?.[key]);
  return {
    balances: { id: loan.id, ...balancesOf(loan, after) },
    instalments: instalmentRowsOf(loan.id, after).filter(differs),
    entries: differenceOf(entriesFor(book, before), entriesFor(grown, after)),
    after,
  };
}

function withBalances(loan: Loan, balances: LoanBalances): Loan {
  return {
    ...loan,
    ...balances,
    disbursedOn: toDate(balances.disbursedOn),
    lastDueOn: toDate(balances.lastDueOn),
    oldestDueOn: toDate(balances.oldestDueOn),
    rescheduledOn: toDate(balances.rescheduledOn),
    closedOn: toDate(balances.closedOn),
    penaltyRunsAfter: toDate(balances.penaltyRunsAfter),
  };
}

/**
 * Posts events to any number of loans in one statement. It checks no business rule: callers
 * do that first. With no events it stores the replay again, as after `defaultedOn` changes.
 */
export async function postEvents(tx: Tx, postings: readonly Posting[]): Promise<Posted> {
  const loanIds = postings.map(({ book }) => book.loan.id);
  if (new Set(loanIds).size !== loanIds.length)
    throw new RangeError("Give each loan's events in one posting");
  const changes = postings.map(changeOf);
  const events = postings.flatMap(({ book, events }) =>
    events.map((event) => ({ ...event, loanId: book.loan.id, schedule: undefined, dueDates: undefined })),
  );

  const undisbursed = changes
    .filter(({ after }) => after.disbursedOn === null)
    .map(({ balances }) => balances.id);
  if (undisbursed.length > 0) await tx.instalment.deleteMany({ where: { loanId: { in: undisbursed } } });

  const receipts = await tx.$queryRaw<
    { id: string; receiptNumber: string | null; createdAt: Date }[]
  >`/* prepared */
    WITH instalments AS (
      INSERT INTO "Instalment"
      SELECT * FROM json_populate_recordset(NULL::"Instalment", ${asJson(changes.flatMap((change) => change.instalments))}::json)
      ON CONFLICT ("loanId", number) DO UPDATE SET
        ("principalKobo", "interestKobo", "feeKobo", "penaltyKobo", "refundKobo", "paidKobo", "paidOnTimeKobo",
          "waivedKobo", "carriedKobo", "outstandingKobo", "settledOn")
        = (excluded."principalKobo", excluded."interestKobo", excluded."feeKobo", excluded."penaltyKobo", excluded."refundKobo",
          excluded."paidKobo", excluded."paidOnTimeKobo", excluded."waivedKobo", excluded."carriedKobo",
          excluded."outstandingKobo", excluded."settledOn")
    ), loans AS (
      UPDATE "Loan" l SET
        (status, "disbursedOn", "lastDueOn", "oldestDueOn", "rescheduledOn", "closedOn", "outstandingKobo",
          "principalOutstandingKobo", "paidKobo", "penaltyChargedKobo", "penaltyRunsAfter", "creditKobo", "writtenOffKobo")
        = (b.status, b."disbursedOn", b."lastDueOn", b."oldestDueOn", b."rescheduledOn", b."closedOn", b."outstandingKobo",
          b."principalOutstandingKobo", b."paidKobo", b."penaltyChargedKobo", b."penaltyRunsAfter", b."creditKobo", b."writtenOffKobo")
      FROM json_populate_recordset(NULL::"Loan", ${asJson(changes.map((change) => change.balances))}::json) b
      WHERE l.id = b.id AND l.id = ANY (${loanIds}::uuid[])
    ), journal AS (${insertEntries(changes.flatMap((change) => change.entries))})
    INSERT INTO "LoanEvent" (id, "loanId", kind, "on", "amountKobo", method, account, part, reference, reason,
      "reversesId", "batchId", "staffId", "enteredById", "createdAt", "receiptNumber")
    SELECT id, "loanId", kind, "on", "amountKobo", method, account, part, reference, reason,
      "reversesId", "batchId", "staffId", "enteredById", coalesce("createdAt", now()),
      CASE kind WHEN 'REPAYMENT' THEN app.next_number('RC', 8, 'receipt_number') END
    FROM json_populate_recordset(NULL::"LoanEvent", ${asJson(events)}::json)
    RETURNING id, "receiptNumber", "createdAt"`;

  return {
    loans: postings.map(({ book }, index) => withBalances(book.loan, (changes[index] as Change).balances)),
    receipts: new Map(receipts.map(({ id, ...receipt }) => [id, receipt])),
  };
}

/** `postEvents` for one loan, which it returns as it now stands. */
export async function postToLoan(tx: Tx, book: Book, events: readonly NewEvent[]): Promise<Loan> {
  return (await postEvents(tx, [{ book, events }])).loans[0] as Loan;
}
