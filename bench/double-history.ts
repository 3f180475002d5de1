// Makes a book look twice as old, in seconds, by copying the rows of its closed months to the time before its first day.
// It copies the loans, the cash and bank records, and every table of sums. It leaves out each old loan's instalments, events
// and journal entries, which take minutes to copy, and which these reports reach only by an index on a recent date.

const CLOSED = "app.closed_through()";
const MONTHS = `(SELECT count(DISTINCT day) * interval '1 month' FROM "JournalMonth")`;

const newId = "gen_random_uuid()";
const nextOf = (table: string, column: string): string =>
  `nextval(pg_get_serial_sequence('"${table}"', '${column}'))`;
/** A whole number of days, so that no two days fall together. */
const earlier = (column: string): string => `"${column}" - days`;
const earlierMonthEnd = `(day + 1 - months)::date - 1`;

/** By table: which rows are closed, and the columns that differ in their copies. */
const COPIES: Record<string, [only: string, changes: Record<string, string>]> = {
  Loan: [
    `"disbursedOn" <= ${CLOSED}`,
    {
      id: newId,
      loanNumber: `'OLD' || "loanNumber"`,
      status: "'COMPLETED'",
      disbursedOn: earlier("disbursedOn"),
      lastDueOn: earlier("lastDueOn"),
      closedOn: earlier("lastDueOn"),
      createdAt: `"createdAt" - months`,
      approvedAt: `"approvedAt" - months`,
      oldestDueOn: "NULL",
      settlesLoanId: "NULL",
      outstandingKobo: "0",
      principalOutstandingKobo: "0",
    },
  ],
  CashMovement: [
    `"on" <= ${CLOSED} AND status = 'POSTED'`,
    { id: newId, sequence: "-sequence", on: earlier("on") },
  ],
  BankEntry: [`"on" <= ${CLOSED}`, { id: "-id", sourceId: newId, on: earlier("on") }],
  JournalDay: [`"postedOn" <= ${CLOSED}`, { on: earlier("on"), postedOn: earlier("postedOn") }],
  JournalRunning: [`day <= ${CLOSED}`, { day: earlierMonthEnd }],
  ClosedDue: ["true", { id: nextOf("ClosedDue", "id"), day: earlier("day") }],
  ClosedPosition: ["true", { day: earlierMonthEnd }],
  DaySum: [`day <= ${CLOSED}`, { id: nextOf("DaySum", "id"), day: earlier("day") }],
  MonthEndSum: [`day <= ${CLOSED}`, { id: nextOf("MonthEndSum", "id"), day: earlierMonthEnd }],
};

/** The statements, for a superuser. No trigger runs, since the copies are no new business. */
export function doubleClosedHistory(): string {
  const copies = Object.entries(COPIES).map(([table, [only, changes]]) => {
    const values = Object.entries(changes).map(([column, value]) => `"${column}" = ${value}`);
    return `CREATE TEMP TABLE copy AS SELECT * FROM "${table}" WHERE ${only};
      UPDATE copy SET ${values.join(", ")} FROM shift; INSERT INTO "${table}" SELECT * FROM copy; DROP TABLE copy`;
  });
  return `DO $$ BEGIN
    SET LOCAL session_replication_role = replica;
    CREATE TEMP TABLE shift AS SELECT months, ${CLOSED} - (${CLOSED} + 1 - months)::date + 1 AS days FROM ${MONTHS} AS span (months);
    ${copies.join(";\n")};
    DELETE FROM "JournalMonth"; CALL app.sum_journal_months(${CLOSED});
  END $$`;
}
