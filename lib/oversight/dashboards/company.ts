import * as z from "zod";
import { journalByMonth } from "@/lib/ledger/journal-sums";
import { addDays, addMonths, endOfMonth, startOfMonth, toDay, type Day } from "@/lib/lending/days";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { countRequests } from "@/lib/oversight/requests/queries";
import { query, type Context } from "@/lib/platform/operations";
import { ROLE_IS } from "@/lib/policy/scope";
import { cashPosition } from "@/lib/treasury/cash/position";
import { countMonthsToClose } from "@/lib/treasury/periods/queries";
import { figuresBefore } from "./before";
import { addUp, countWaiting, figuresByStaff, type Figures, type StaffFigures } from "./figures";

const MONTHS = 6;

export interface Month {
  from: Day;
  to: Day;
  disbursed: string;
  collected: string;
}

/** What a new company has set up so far. */
export type Checklist = Record<
  "details" | "loanType" | "staff" | "union" | "member" | "openingCash",
  boolean
>;

async function trend({ tx, today }: Context): Promise<Month[]> {
  const first = addMonths(startOfMonth(today), 1 - MONTHS);
  const sums = await tx.$queryRaw<{ month: Date; kind: string; kobo: Kobo }[]>`
    SELECT date_trunc('month', "postedOn"::timestamp)::date AS month, kind, sum("amountKobo")::bigint AS kobo
    FROM ${journalByMonth(first, endOfMonth(today))} j WHERE kind IN ('DISBURSEMENT', 'REPAYMENT') GROUP BY 1, 2`;
  return Array.from({ length: MONTHS }, (_, index) => {
    const from = addMonths(first, index);
    const sumOf = (kind: string): string =>
      toNaira(sums.find((row) => row.kind === kind && toDay(row.month) === from)?.kobo ?? 0n);
    return {
      from,
      to: addDays(addMonths(from, 1), -1),
      disbursed: sumOf("DISBURSEMENT"),
      collected: sumOf("REPAYMENT"),
    };
  });
}

function teamsOf(staff: StaffFigures[]): (Figures & { id: string; name: string })[] {
  const supervisors = new Map(
    staff.flatMap((row) => (row.supervisorId ? [[row.supervisorId, row.supervisorName ?? ""]] : [])),
  );
  return [...supervisors]
    .map(([id, name]) => ({ id, name, ...addUp(staff.filter((row) => row.supervisorId === id)) }))
    .sort((a, b) => a.name.localeCompare(b.name));
}

async function checklist({ tx, company }: Context): Promise<Checklist> {
  const [made] = await tx.$queryRaw<[Omit<Checklist, "details">]>`
    SELECT EXISTS (SELECT FROM "LoanType") AS "loanType", EXISTS (SELECT FROM "User" WHERE ${ROLE_IS.officer("role")}) AS staff,
      EXISTS (SELECT FROM "Union") AS "union", EXISTS (SELECT FROM "Member") AS member,
      EXISTS (SELECT FROM "CashMovement" WHERE kind = 'FUNDS_IN' AND status = 'POSTED') OR EXISTS (
        SELECT FROM "ManualEntry", jsonb_to_recordset(lines) line ("accountId" text, kobo bigint)
        JOIN "LedgerAccount" a ON a.id = line."accountId" WHERE status = 'POSTED' AND a.kind IS NOT NULL AND kobo > 0) AS "openingCash"`;
  return { details: Boolean(company.address ?? company.phone), ...made };
}

export const getCompanyDashboard = query({
  route: "GET /dashboard/company",
  summary: "The company at a glance: portfolio, trends, teams compared, and what needs attention",
  permission: "report.system",
  input: z.object({}),
  snapshot: true,
  keepsPlans: true,
  async run(context) {
    const staff = await figuresByStaff(context);
    const figures = addUp(staff);
    return {
      ...figures,
      before: await figuresBefore(context, figures),
      waiting: await countWaiting(context),
      requests: await countRequests(context),
      cash: await cashPosition(context),
      months: await trend(context),
      monthsToClose: await countMonthsToClose(context),
      teams: teamsOf(staff),
      checklist: await checklist(context),
    };
  },
});
