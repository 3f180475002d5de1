// Warning signs in how money was entered. They fall in the period by when they were typed, whatever date they bear.
import type { Kobo } from "@/lib/lending/money";
import { duringPeriod, localDay } from "@/lib/oversight/reports/common/scope";
import { field } from "@/lib/oversight/reports/common/tables";
import { BORROWER, LOAN_NUMBER, type LoanLine } from "@/lib/oversight/reports/team/loan-by-loan";
import { lookedUp, sql, staffName } from "@/lib/platform/db";
import { IS_REVERSED } from "@/lib/portfolio/loans/fragments";
import { backDatedIn, check, type Case } from "./check";

interface Entry extends Case, LoanLine {
  what: string;
  amount: Kobo;
  enteredAt: Date;
  reason: string | null;
}

const EVENTS = sql`"LoanEvent" e CROSS JOIN ${lookedUp("Loan", `e."loanId"`)} l`;
const COLUMNS = sql`l.id, l."loanNumber", l."borrowerName", e.sequence, e.reason, e."createdAt" AS "enteredAt"`;

const MONEY_EVENTS = sql`SELECT * FROM "LoanEvent" WHERE kind IN ('DISBURSEMENT', 'REPAYMENT', 'REFUND')`;

export const backDated = check<Entry & { on: Date; days: number }>({
  key: "backDated",
  label: "Back-dated",
  title: "Back-dated entries",
  note: "Money dated before the day it was entered. A sheet that waited overnight for a signal shows as one day.",
  about: "loan",
  rows: (scope) => sql`
    SELECT ${COLUMNS}, e."enteredById" AS "staffId", initcap(e.kind) AS what, e."amountKobo" AS amount, e."on",
      ${localDay(scope, `e."createdAt"`)} - e."on" AS days
    FROM ${backDatedIn(scope, MONEY_EVENTS)} e, ${lookedUp("Loan", `e."loanId"`)} l WHERE e.account <> 'OPENING_BALANCES' AND ${scope.loans}`,
  orderBy: sql`days DESC, sequence DESC`,
  fields: [
    BORROWER,
    LOAN_NUMBER,
    field("what", "Entry"),
    field("staffName", "Entered by"),
    field("on", "Dated", "day"),
    field("days", "Days back", "count"),
    field("amount", "Amount", "money"),
    field("reason", "Reason"),
  ],
});

export const corrections = check<Entry & { decidedBy: string }>({
  key: "corrections",
  label: "Reversed, waived",
  title: "Reversals and waivers",
  note: "A reversal counts against whoever handled the money, and a waiver against the loan's officer.",
  about: "loan",
  rows: (scope) => sql`
    SELECT ${COLUMNS}, coalesce(undone."staffId", l."assignedOfficerId") AS "staffId",
      coalesce(undone."amountKobo", e."amountKobo") AS amount, ${staffName(`e."enteredById"`)} AS "decidedBy",
      coalesce(initcap(replace(undone.kind, '_', '-')) || ' reversed', 'Waiver') AS what
    FROM ${EVENTS} LEFT JOIN "LoanEvent" undone ON undone.id = e."reversesId"
    WHERE e.kind IN ('REVERSAL', 'WAIVER') AND NOT ${IS_REVERSED} AND ${duringPeriod(scope, `e."createdAt"`)} AND ${scope.loans}`,
  orderBy: sql`sequence DESC`,
  fields: [
    BORROWER,
    LOAN_NUMBER,
    field("what", "Entry"),
    field("staffName", "Officer"),
    field("decidedBy", "Done by"),
    field("enteredAt", "When", "moment"),
    field("amount", "Amount", "money"),
    field("reason", "Reason"),
  ],
});

interface SelfApproval extends Case {
  loanId: string | null;
  record: string | null;
  action: string;
  enteredAt: Date;
  reason: string | null;
}

export const selfApprovals = check<SelfApproval>({
  key: "selfApprovals",
  label: "Self-approvals",
  title: "Self-approvals",
  note: "An admin checked their own work, where the rule asks for two people.",
  about: "loan",
  // The row names a loan, one of its events, or something that is no loan's and so shows only company-wide.
  rows: (scope) => sql`
    SELECT coalesce(l.id, a."actorId") AS id, l.id AS "loanId", a.id AS sequence, a."actorId" AS "staffId",
      a."recordLabel" AS record, a.action, a."createdAt" AS "enteredAt", a.reason
    FROM "AuditEntry" a
    CROSS JOIN LATERAL (SELECT CASE WHEN a."recordId" ~ '^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$' THEN a."recordId"::uuid END AS id) named
    LEFT JOIN "Loan" l ON l.id = coalesce((SELECT "loanId" FROM "LoanEvent" WHERE id = named.id), named.id)
    WHERE a.after @> '{"selfApproved": true}' AND ${duringPeriod(scope, `a."createdAt"`)}
      AND (${scope.isWholeCompany} OR (${scope.loans}))`,
  orderBy: sql`sequence DESC`,
  fields: [
    field("record", "Record", "text", ({ loanId }) => loanId && `/loans/${loanId}`),
    {
      ...field("action", "What"),
      value: ({ action }) =>
        action.charAt(0).toUpperCase() +
        action
          .slice(1)
          .replace(/\.|(?=[A-Z])/g, " ")
          .toLowerCase(),
    },
    field("staffName", "By"),
    field("enteredAt", "When", "moment"),
    field("reason", "Reason"),
  ],
});
