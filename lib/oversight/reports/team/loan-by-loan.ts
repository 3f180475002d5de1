import type { Kobo } from "@/lib/lending/money";
import { compared } from "@/lib/oversight/reports/common/before";
import { cutTable, readWindow } from "@/lib/oversight/reports/common/long-tables";
import type { Scope } from "@/lib/oversight/reports/common/scope";
import { UNNAMED, type Findings } from "@/lib/oversight/reports/common/shape";
import { field, figure, type Field, type TableSpec } from "@/lib/oversight/reports/common/tables";
import { portfolioBefore, positionsOf } from "@/lib/oversight/reports/measures/portfolio";
import type { Sums } from "@/lib/oversight/reports/measures/tally";
import { allOf, sql, staffName } from "@/lib/platform/db";
import { staffCondition } from "@/lib/policy/scope";

export interface LoanLine {
  /** The loan's. */
  id: string;
  loanNumber: string;
  borrowerName: string;
}

export const BORROWER: Field<LoanLine> = field("borrowerName", "Borrower", "text", ({ id }) =>
  id === UNNAMED ? null : `/loans/${id}`,
);
export const LOAN_NUMBER: Field<LoanLine> = field("loanNumber", "Loan");

interface Line extends LoanLine {
  unionName: string | null;
  officerName: string;
  disbursedOn: Date | null;
  daysOverdue: number;
  principalOutstanding: Kobo;
  isInScope: boolean;
}

/** The team's past figure still counts the loan, but its reader may no longer know whose it is. */
const LEFT_THE_TEAM = { id: UNNAMED, borrowerName: "Now with another team", loanNumber: "", unionName: null };

type Total = Pick<Sums, "loans" | "portfolio">;

const HEADLINES = [
  { ...field<Total>("portfolio", "Principal outstanding", "money"), key: "principalOutstanding" },
  field<Total>("loans", "Loans", "count"),
];

export async function loanByLoan(scope: Scope): Promise<Findings> {
  const { overdueMoreThan, overdueAtMost, rescheduled } = scope.filter;
  const days = sql`greatest(${scope.to}::date - l."oldestDueOn", 0)`;
  const isInScope = staffCondition(scope.actor, `loan."assignedOfficerId"`);
  const narrowing = [
    typeof overdueMoreThan === "number" && sql`${days} > ${overdueMoreThan}`,
    typeof overdueAtMost === "number" && sql`${days} <= ${overdueAtMost}`,
    rescheduled && sql`l."isRescheduled"`,
  ];
  // What the reader may not know is left blank here already, so that sorting by it tells them nothing.
  const rows = sql`SELECT l.id, l."officerId", l."unionId", l."disbursedOn", l."principalOutstandingKobo" AS "principalOutstanding",
      ${days} AS "daysOverdue", loan."loanNumber" AS place, ${isInScope} AS "isInScope",
      CASE WHEN ${isInScope} THEN loan."loanNumber" END AS "loanNumber", CASE WHEN ${isInScope} THEN loan."borrowerName" END AS "borrowerName"
    FROM ${positionsOf(scope)} l JOIN "Loan" loan ON loan.id = l.id WHERE ${allOf(narrowing)}`;
  const title = [
    rescheduled ? "Rescheduled loans" : "Loans",
    typeof overdueMoreThan === "number" && `more than ${overdueMoreThan} days overdue`,
    typeof overdueAtMost === "number" && `at most ${overdueAtMost} days overdue`,
  ];

  const spec: TableSpec<Line> = {
    key: "loans",
    title: title.filter(Boolean).join(", "),
    about: "loan",
    fields: [
      BORROWER,
      LOAN_NUMBER,
      field("unionName", "Union"),
      field("officerName", "Officer"),
      field("disbursedOn", "Disbursed on", "day"),
      field("daysOverdue", "Days overdue", "count"),
      field("principalOutstanding", "Principal outstanding", "money"),
    ],
  };
  const { items, rowCount, summary } = await readWindow<Line, Kobo>(scope, spec, {
    rows,
    extra: sql`${staffName(`r."officerId"`)} AS "officerName", (SELECT name FROM "Union" u
        WHERE u.id = r."unionId" AND r."isInScope" AND ${staffCondition(scope.actor, `u."creditOfficerId"`)}) AS "unionName"`,
    orderBy: sql`"daysOverdue" DESC, place`,
    summary: sql`coalesce(sum("principalOutstanding"), 0)::bigint`,
  });
  const lines = items.map((line) => (line.isInScope ? line : { ...line, ...LEFT_THE_TEAM }));
  const total: Total = { loans: BigInt(rowCount), portfolio: summary };
  // The month's sums cannot be cut at any number of days overdue.
  const before = narrowing.some(Boolean) ? null : await portfolioBefore(scope);
  return {
    figures: HEADLINES.map((source) => (before ? compared(source, total, before) : figure(source, total))),
    charts: [],
    tables: [cutTable(scope, spec, lines, rowCount)],
  };
}
