import type { Tx } from "@/lib/db/client";
import type { Loan } from "@/lib/db/generated/client";
import { toDay } from "@/lib/lending/days";
import { sumKobo, toNaira } from "@/lib/lending/money";
import { BEFORE_DISBURSEMENT, isOneOf } from "@/lib/loans/statuses";
import { loadBooks, replayBook, type Book } from "./book";
import { differenceOf, entriesFor } from "./entries";
import type { Entry } from "./journal";
import { balancesOf, instalmentRowsOf } from "./stored-state";

const BATCH = 500;

interface Stored {
  id: string;
  instalments: Record<string, unknown>[] | null;
  entries: (Omit<Entry, "amountKobo"> & { amount: string })[] | null;
}

function shown(value: unknown): string {
  return value instanceof Date ? toDay(value) : String(value);
}

function fieldDifferences(what: string, stored: object | undefined, replayed: object): string[] {
  return Object.entries(replayed).flatMap(([field, value]) => {
    const kept = shown((stored as Record<string, unknown> | undefined)?.[field]);
    return kept === shown(value) ? [] : [`${what}${field} is ${kept}, but the events give ${shown(value)}`];
  });
}

function differences(book: Book, stored: Stored | undefined): string[] {
  const { loan } = book;
  const state = replayBook(book);
  const balances = balancesOf(loan, state);
  if (state.disbursedOn === null && isOneOf(loan.status, BEFORE_DISBURSEMENT)) balances.status = loan.status;
  const rows = instalmentRowsOf(loan.id, state);
  const storedRows = stored?.instalments ?? [];
  const journal = (stored?.entries ?? []).map((entry) => ({ ...entry, amountKobo: BigInt(entry.amount) }));

  const problems = [
    ...fieldDifferences("", loan, balances),
    ...rows.flatMap((row, index) => fieldDifferences(`instalment ${row.number}: `, storedRows[index], row)),
    ...differenceOf(journal, entriesFor(book, state)).map(
      ({ amountKobo, debit, credit, on }) =>
        `the journal is off by ${toNaira(-amountKobo)} on ${on} (debit ${debit}, credit ${credit})`,
    ),
  ];
  if (storedRows.length > rows.length)
    problems.push(`it has ${storedRows.length} instalments, but the events give ${rows.length}`);

  const payout = book.events.find((event) => event.kind === "DISBURSEMENT" && state.outcomes.has(event.id));
  const scheduledKobo = sumKobo(rows, (row) =>
    row.scheduleNumber === 1 ? row.principalKobo - row.refundKobo : 0n,
  );
  if (payout && (payout.amountKobo !== loan.principalKobo || scheduledKobo !== loan.principalKobo)) {
    problems.push(
      `the principal is ${toNaira(loan.principalKobo)}, but ${toNaira(payout.amountKobo)} was paid out and ${toNaira(scheduledKobo)} scheduled`,
    );
  }
  return problems;
}

/** Replays every loan, and reports where its row, its instalments or its journal entries say otherwise. */
export async function verifyLoans(tx: Tx, report: (problem: string) => void): Promise<number> {
  let count = 0;
  for (let after = ""; ;) {
    const loans = await tx.$queryRaw<
      Loan[]
    >`SELECT * FROM "Loan" WHERE "loanNumber" > ${after} ORDER BY "loanNumber" LIMIT ${BATCH}`;
    const stored = await tx.$queryRaw<Stored[]>`
      SELECT given.id,
        (SELECT json_agg(i ORDER BY number) FROM "Instalment" i WHERE i."loanId" = given.id) AS instalments,
        (SELECT json_agg(e) FROM (SELECT "on", kind, debit, credit, "amountKobo"::text AS amount, "staffId", "sourceId"
          FROM "JournalEntry" WHERE "loanId" = given.id) e) AS entries
      FROM unnest(${loans.map(({ id }) => id)}::uuid[]) AS given (id)`;
    const storedByLoan = new Map(stored.map((row) => [row.id, row]));

    for (const book of await loadBooks(tx, loans)) {
      const { id, loanNumber } = book.loan;
      after = loanNumber;
      try {
        for (const problem of differences(book, storedByLoan.get(id))) report(`${loanNumber}: ${problem}`);
      } catch (error) {
        report(`${loanNumber}: its events cannot be replayed (${String(error)})`);
      }
    }
    count += loans.length;
    if (loans.length < BATCH) return count;
  }
}
