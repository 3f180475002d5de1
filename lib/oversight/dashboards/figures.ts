// Each figure uses the conditions of the list that it links to, so the two agree.
import { shareOf, sumKobo, toNaira, type Kobo } from "@/lib/lending/money";
import { asJson, raw, sql, staffName, unsafeUnscoped, type Sql } from "@/lib/platform/db";
import type { Context } from "@/lib/platform/operations";
import { isOfficer } from "@/lib/policy/roles";
import { caseloadCondition, ROLE_IS, seesAll, staffCondition } from "@/lib/policy/scope";
import { IS_RUNNING, loanInScope } from "@/lib/portfolio/loans/fragments";
import { IS_COLLECTED } from "@/lib/portfolio/repayments/view";
import { todaysBook } from "@/lib/treasury/periods/today-sums";

/** One person's caseload and day. */
export interface StaffFigures {
  id: string;
  name: string;
  supervisorId: string | null;
  supervisorName: string | null;
  loans: number;
  lateLoans: number;
  portfolioKobo: Kobo;
  par30Kobo: Kobo;
  dueTodayKobo: Kobo;
  collectedTodayKobo: Kobo;
}

export interface Figures {
  loans: number;
  lateLoans: number;
  portfolio: string;
  par30: string;
  par30Percent: string;
  /** What is still unpaid of today's instalments. */
  dueToday: string;
  collectedToday: string;
}

/** Past so many of the day's payments, listing the team's running loans, or all its loans, is quicker than looking each one up. */
const LIST_PAST = { running: 1000, all: 8000 };

/** By receiver. An officer's day has only their own takings, and the whole company has its daily sums. */
function collectedToday({ tx, actor, today }: Context): Promise<{ id: string; kobo: Kobo }[]> {
  if (seesAll(actor))
    return tx.$queryRaw`/* prepared */ SELECT "staffId" AS id, sum("amountKobo")::bigint AS kobo FROM "JournalDay"
      WHERE "on" = ${today}::date AND kind = 'REPAYMENT' GROUP BY 1 HAVING sum("amountKobo") <> 0`;
  const ofToday = sql`FROM "LoanEvent" e WHERE e."on" = ${today}::date`;
  const own = isOfficer(actor) ? sql`${ofToday} AND e."staffId" = ${actor.id}::uuid` : ofToday;
  const count = sql`(SELECT count(*) ${own})`;
  const loans = sql`SELECT id FROM "Loan" l WHERE ${loanInScope(actor)}`;
  // The planner's statistics know nothing of today, so each test is written in a form that it cannot turn into a slow join.
  const taken = sql`SELECT e."staffId" AS id, sum(e."amountKobo")::bigint AS kobo ${own} AND e.kind = 'REPAYMENT' AND ${IS_COLLECTED}
      AND e.id NOT IN (SELECT e."reversesId" ${ofToday} AND e.kind = 'REVERSAL' AND e."reversesId" IS NOT NULL)
      AND CASE WHEN ${count} > ${LIST_PAST.all}::int THEN e."loanId" IN (${loans})
        WHEN ${count} > ${LIST_PAST.running}::int AND e."loanId" IN (${loans} AND ${IS_RUNNING}) THEN true
        ELSE (SELECT ${loanInScope(actor)} FROM "Loan" l WHERE l.id = e."loanId") END
    GROUP BY 1`;
  // The conditions hold the scope. The policy would look up a loan for each of the company's payments that day.
  return unsafeUnscoped(tx, () => tx.$queryRaw(taken));
}

/** Every active officer in scope, and anyone else in scope who holds loans or took money today. */
export async function figuresByStaff(context: Context): Promise<StaffFigures[]> {
  const { tx, actor, today } = context;
  const zeroIfNull = (column: string): Sql => raw(`coalesce("${column}", 0)::bigint AS "${column}"`);
  const statement = sql`/* prepared */
    WITH book AS (
      SELECT "officerId" AS id, sum(loans) AS loans, sum(loans) FILTER (WHERE "oldestDueOn" < day) AS late,
        sum("principalOutstandingKobo") AS "portfolioKobo", sum("dueTodayKobo") AS "dueTodayKobo",
        sum("principalOutstandingKobo") FILTER (WHERE "oldestDueOn" < day - 30) AS "par30Kobo"
      FROM ${todaysBook(today, (column) => caseloadCondition(actor, column))} book GROUP BY 1
    ), collected AS (
      SELECT id, kobo AS "collectedTodayKobo" FROM json_to_recordset(${asJson(await collectedToday(context))}::json) AS taken (id uuid, kobo bigint)
    ), officers AS (
      SELECT id FROM "User" WHERE ${ROLE_IS.officer("role")} AND "isActive" AND "deletedAt" IS NULL AND ${staffCondition(actor, "id")}
    ), joined AS (
      SELECT id AS "staffId", * FROM officers FULL JOIN book USING (id) FULL JOIN collected USING (id)
    )
    SELECT "staffId" AS id, ${staffName(`"staffId"`)} AS name, u."supervisorId", ${staffName(`u."supervisorId"`)} AS "supervisorName",
      coalesce(loans, 0)::int AS loans, coalesce(late, 0)::int AS "lateLoans", ${zeroIfNull("portfolioKobo")}, ${zeroIfNull("par30Kobo")},
      ${zeroIfNull("dueTodayKobo")}, ${zeroIfNull("collectedTodayKobo")}
    FROM joined LEFT JOIN "User" u ON u.id = "staffId" AND ${staffCondition(actor, "u.id")} ORDER BY 2, 1`;
  return unsafeUnscoped(tx, () => tx.$queryRaw(statement));
}

export function addUp(rows: readonly StaffFigures[]): Figures {
  const portfolioKobo = sumKobo(rows, (row) => row.portfolioKobo);
  const par30Kobo = sumKobo(rows, (row) => row.par30Kobo);
  return {
    loans: rows.reduce((count, row) => count + row.loans, 0),
    lateLoans: rows.reduce((count, row) => count + row.lateLoans, 0),
    portfolio: toNaira(portfolioKobo),
    par30: toNaira(par30Kobo),
    par30Percent: shareOf(par30Kobo, portfolioKobo),
    dueToday: toNaira(sumKobo(rows, (row) => row.dueTodayKobo)),
    collectedToday: toNaira(sumKobo(rows, (row) => row.collectedTodayKobo)),
  };
}

export interface Waiting {
  toApprove: number;
  toDisburse: number;
  sentBack: number;
  defaulted: number;
}

export async function countWaiting({ tx, actor }: Context): Promise<Waiting> {
  const [waiting] = await tx.$queryRaw<[Waiting]>`/* prepared */
    SELECT count(*) FILTER (WHERE status = 'PENDING_APPROVAL')::int AS "toApprove",
      count(*) FILTER (WHERE status = 'APPROVED')::int AS "toDisburse",
      count(*) FILTER (WHERE status = 'DRAFT' AND "sentBackNote" IS NOT NULL)::int AS "sentBack",
      count(*) FILTER (WHERE status = 'DEFAULTED')::int AS defaulted
    FROM "Loan" l WHERE status IN ('DRAFT', 'PENDING_APPROVAL', 'APPROVED', 'DEFAULTED') AND ${loanInScope(actor)}`;
  return waiting;
}
