// Finds a page of instalments among millions, with no index on whether they are paid: payments would have to keep it.
// Walking the index of due dates is quick only where many loans match, and reading loan by loan only where few do.
// So the loans whose instalments could come first are read one by one, and the walk starts where the rest begin.
import type { Day } from "@/lib/lending/days";
import { allOf, raw, sql, type Sql } from "@/lib/platform/db";
import type { Paging } from "@/lib/platform/operations/page-of";
import type { StatusRule } from "./statuses";

export interface Search {
  /** Which loans `l`, the reader's scope included: written to find them all, and to test one. */
  loans: { all: Sql; one: Sql };
  /** No scope or filter leaves a loan out, apart from the status. */
  isEveryLoan: boolean;
  status: StatusRule;
  dueFrom?: Day | null;
  dueTo?: Day | null;
  /** How many loans are read one by one, at most. It changes the speed, and never the page. */
  fewLoans: number;
}

/** Instalments `i`, each tested against its loan. OFFSET 0 keeps the planner from starting with the loans. */
function withLoan({ loans, status }: Search): Sql {
  return sql`"Instalment" i,
    LATERAL (SELECT FROM "Loan" l WHERE l.id = i."loanId" AND ${allOf([loans.one, status.loan])} OFFSET 0) l`;
}

/** A date that none of the loan's wanted instalments comes before, in the order of the page. Null says nothing. */
function startOfLoan(search: Search, descending: boolean, couldMatch: Sql): Sql {
  const { earliest, latest = sql`l."lastDueOn"` } = search.status;
  if (earliest && !descending) return earliest;
  // A loan's row does not hold its first due date, so the first of them all stands in for it.
  const first = sql`CASE WHEN EXISTS (SELECT FROM "Loan" l WHERE ${couldMatch} OFFSET ${search.fewLoans}::int)
    THEN (SELECT i."dueOn" FROM ${withLoan(search)} WHERE i.number = 1 ORDER BY i."dueOn" LIMIT 1) END`;
  // A replaced schedule can lie on either side of the new one.
  return sql`CASE WHEN l."rescheduledOn" IS NULL THEN ${descending ? latest : first}
    ELSE (SELECT ${raw(descending ? "max" : "min")}("dueOn") FROM "Instalment" WHERE "loanId" = l.id) END`;
}

/** A subquery that gives the page's instalments, at most. */
export function findPage(search: Search, { after, order, limit, descending, start }: Paging): Sql {
  const { loans, status, isEveryLoan, dueFrom, dueTo, fewLoans } = search;
  const cursor = sql`${start ?? sql`NULL`}::date`;
  const from = sql`greatest('-infinity'::date, ${dueFrom}::date, ${status.from}::date, ${descending ? sql`NULL` : cursor})`;
  const to = sql`least('infinity'::date, ${dueTo}::date, ${status.to}::date, ${descending ? cursor : sql`NULL`})`;
  const isWanted = allOf([sql`i."dueOn" BETWEEN ${from} AND ${to}`, status.instalment, after]);
  const firstFew = sql`ORDER BY ${order} LIMIT ${limit}`;
  const walk = (bound: Sql): Sql =>
    sql`SELECT i.* FROM ${withLoan(search)} WHERE ${isWanted} AND ${bound} ${firstFew}`;
  const isOneDay = (status.from ?? dueFrom) && (status.from ?? dueFrom) === (status.to ?? dueTo);
  if (isOneDay || (isEveryLoan && !status.instalment)) return sql`(${walk(sql`true`)})`;

  const couldMatch = allOf([
    loans.all,
    status.loan,
    sql`l."disbursedOn" IS NOT NULL`,
    sql`l."rescheduledOn" IS NOT NULL OR ${status.latest ?? sql`l."lastDueOn"`} >= ${from}`,
    status.earliest && sql`${status.earliest} <= ${to}`,
  ]);
  const ofLoan = startOfLoan(search, descending, couldMatch);
  const starts = descending ? sql`least(${to}, ${ofLoan})` : sql`greatest(${from}, ${ofLoan})`;
  const direction = raw(descending ? "DESC" : "ASC");
  const isBefore = raw(descending ? ">" : "<");
  const edge = sql`(SELECT starts FROM leading_loans ORDER BY starts ${direction} OFFSET ${fewLoans}::int)`;
  const beforeEdge = (column: string): Sql => sql`(${raw(column)} ${isBefore} ${edge}) IS NOT FALSE`;
  return sql`(
    WITH leading_loans AS MATERIALIZED (
      SELECT l.id, ${starts} AS starts FROM "Loan" l WHERE ${couldMatch}
      ORDER BY starts ${direction} LIMIT ${fewLoans + 1}
    )
    (SELECT i.* FROM leading_loans l, LATERAL (SELECT * FROM "Instalment" i
        WHERE i."loanId" = l.id AND ${isWanted} AND ${beforeEdge(`i."dueOn"`)} OFFSET 0) i
      WHERE ${beforeEdge("l.starts")} ${firstFew})
    UNION ALL (${walk(sql`i."dueOn" ${raw(descending ? "<=" : ">=")} ${edge}`)})
    LIMIT ${limit})`;
}
