import type * as z from "zod";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { allOf, matchesWords, namesLoan, numberIn, sql, type Sql } from "@/lib/platform/db";
import { mapPage, pageOf, query, type Context, type Page } from "@/lib/platform/operations";
import { givesOnly, searching, type Paging } from "@/lib/platform/operations/page-of";
import type { Actor } from "@/lib/policy/roles";
import { createdElsewhere, hasOneCaseload, seesAll } from "@/lib/policy/scope";
import {
  arrearsSql,
  BEFORE_WRITE_OFF,
  dueTodaySql,
  inTeam,
  IS_RUNNING,
  isDueToday,
  loanColumns,
  loanInScope,
  overdueAtMost,
  overdueMoreThan,
  owedSql,
} from "./fragments";
import { listLoansSchema, loanFilterSchema } from "./schemas";
import { toLoanView, type LoanRow, type LoanView } from "./view";

type Filter = z.output<typeof loanFilterSchema>;

/** The loan's number or its borrower, from the loan's own row unless `byBorrower` is given. */
export function loanMatches(q: string, byBorrower = matchesWords(`l."borrowerSearch"`, q)): Sql {
  const byNumber = namesLoan(`l."loanNumber"`, q);
  if (numberIn(q, "LN") && (/^ln/i.test(q) || q.length < 4)) return byNumber;
  return /\d/.test(q) ? sql`${byNumber} OR ${byBorrower}` : byBorrower;
}

function matching(actor: Actor, q: string): Sql {
  if (!seesAll(actor)) return loanMatches(q);
  // Only members have a text index: one on loans would slow every payment.
  return loanMatches(
    q,
    sql`l."memberId" = ANY (ARRAY(SELECT id FROM "Member" WHERE ${matchesWords(`"searchText"`, q)}))`,
  );
}

function fallingDue({ dueFrom, dueTo, dueUnpaid }: Filter): Sql {
  return sql`EXISTS (SELECT FROM "Instalment" i WHERE ${allOf([
    sql`i."loanId" = l.id AND ${BEFORE_WRITE_OFF}`,
    dueFrom && sql`i."dueOn" >= ${dueFrom}::date`,
    dueTo && sql`i."dueOn" <= ${dueTo}::date`,
    dueUnpaid && sql`${IS_RUNNING} AND i."outstandingKobo" > 0`,
  ])})`;
}

function within(kobo: Sql, from?: Kobo | null, to?: Kobo | null): (Sql | false)[] {
  return [
    typeof from === "bigint" && sql`${kobo} >= ${from}::bigint`,
    typeof to === "bigint" && sql`${kobo} <= ${to}::bigint`,
  ];
}

export function loanConditions({ actor, today }: Context, filter: Filter): Sql {
  return allOf([
    filter.movedAway ? sql`l."deletedAt" IS NULL AND ${createdElsewhere(actor)}` : loanInScope(actor),
    filter.q && matching(actor, filter.q),
    filter.status &&
      (filter.status.length === 1
        ? sql`l.status = ${filter.status[0]}`
        : sql`l.status = ANY (${filter.status}::text[])`),
    filter.due === "today" && isDueToday(today),
    filter.due === "overdue" && overdueMoreThan(0, today),
    typeof filter.overdueMoreThan === "number" && overdueMoreThan(filter.overdueMoreThan, today),
    typeof filter.overdueAtMost === "number" && overdueAtMost(filter.overdueAtMost, today),
    filter.rescheduled && sql`l."rescheduledOn" IS NOT NULL`,
    (filter.dueFrom ?? filter.dueTo) && fallingDue(filter),
    filter.memberId && sql`l."memberId" = ${filter.memberId}::uuid`,
    filter.unionId && sql`l."unionId" = ${filter.unionId}::uuid`,
    filter.officerId && sql`l."assignedOfficerId" = ${filter.officerId}::uuid`,
    filter.supervisorId && inTeam(`l."assignedOfficerId"`, filter.supervisorId),
    filter.loanTypeId && sql`l."loanTypeId" = ${filter.loanTypeId}::uuid`,
    ...within(sql`l."principalKobo"`, filter.principalFrom, filter.principalTo),
    ...within(owedSql(today), filter.outstandingFrom, filter.outstandingTo),
    filter.disbursedFrom && sql`l."disbursedOn" >= ${filter.disbursedFrom}::date`,
    filter.disbursedTo && sql`l."disbursedOn" <= ${filter.disbursedTo}::date`,
    filter.closedFrom && sql`l."closedOn" >= ${filter.closedFrom}::date`,
    filter.closedTo && sql`l."closedOn" <= ${filter.closedTo}::date`,
    filter.sentBack && sql`l.status = 'DRAFT' AND l."sentBackNote" IS NOT NULL`,
  ]);
}

const BY_NUMBER = [`l."loanNumber"`, "text"] as const;

export async function findLoans(
  context: Context,
  input: z.output<typeof listLoansSchema>,
): Promise<Page<LoanView>> {
  const conditions = loanConditions(context, input);
  // Only the number has an index to page on. For another order, ids alone are sorted: whole rows take far longer.
  const sortsIds = input.sort && !input.sort.endsWith("loanNumber");
  const idsFirst = ({ after, order, limit }: Paging): Sql => sql`"Loan" l JOIN
    (SELECT l.id FROM "Loan" l WHERE ${conditions} AND ${after} ORDER BY ${order} LIMIT ${limit}) chosen USING (id)`;
  const page = await pageOf<LoanRow>(
    context,
    {
      select: loanColumns(context.today),
      from: sortsIds ? idsFirst : sql`"Loan" l`,
      where: sortsIds ? [] : [conditions],
      sorts: {
        loanNumber: [BY_NUMBER],
        borrower: [[`l."borrowerSearch"`, "text"], BY_NUMBER],
        principal: [[`l."principalKobo"`, "bigint"], BY_NUMBER],
        // No index can hold this order, because the penalty grows each day with no write.
        outstanding: [[owedSql(context.today), "bigint"], BY_NUMBER],
        oldestDue: [[`coalesce(l."oldestDueOn", '9999-12-31')`, "date"], BY_NUMBER],
      },
      defaultSort: input.due === "overdue" ? "oldestDue" : "-loanNumber",
    },
    input,
  );
  return mapPage(page, (row) => toLoanView(row, context.today));
}

/** The lists of one member or one officer that are opened all day. Other filters combine in too many ways to keep a plan for each. */
function isNarrow(filter: Filter, actor: Actor): boolean {
  return (Boolean(filter.memberId) || hasOneCaseload(actor)) && givesOnly(filter, ["memberId", "due"]);
}

export const listLoans = query({
  route: "GET /loans",
  summary: "List or search loans",
  permission: "loan.view",
  input: listLoansSchema,
  keepsPlans: (input, actor) => isNarrow(input, actor) || givesOnly(input, seesAll(actor) ? [] : ["due"]),
  run: findLoans,
});

export interface LoanTotals {
  count: number;
  /** The principal of those that were paid out. */
  disbursed: string;
  principalOutstanding: string;
  outstanding: string;
  /** Added up only under the matching `due` filter, because they read instalments. */
  dueToday: string | null;
  arrears: string | null;
}

export async function totalLoans(context: Context, filter: Filter): Promise<LoanTotals> {
  const { today } = context;
  const total = (kobo: Sql): Sql => sql`coalesce(sum(${kobo}), 0)::bigint`;
  const [row] = await searching(
    context,
    filter.q,
    (tx) => tx.$queryRaw<
      [{ count: number } & Record<"disbursed" | "principal" | "outstanding" | "due", Kobo>]
    >`
      SELECT count(*)::int AS count,
        ${total(sql`CASE WHEN l."disbursedOn" IS NOT NULL THEN l."principalKobo" END`)} AS disbursed,
        ${total(sql`CASE WHEN l.status <> 'WRITTEN_OFF' THEN l."principalOutstandingKobo" END`)} AS principal,
        ${total(owedSql(today))} AS outstanding,
        ${total(filter.due ? (filter.due === "today" ? dueTodaySql : arrearsSql)(today) : sql`0`)} AS due
      FROM "Loan" l WHERE ${loanConditions(context, filter)}`,
  );
  return {
    count: row.count,
    disbursed: toNaira(row.disbursed),
    principalOutstanding: toNaira(row.principal),
    outstanding: toNaira(row.outstanding),
    dueToday: filter.due === "today" ? toNaira(row.due) : null,
    arrears: filter.due === "overdue" ? toNaira(row.due) : null,
  };
}

export const getLoanTotals = query({
  route: "GET /loans/totals",
  summary: "Totals over every page of a list of loans",
  permission: "loan.view",
  input: loanFilterSchema,
  keepsPlans: isNarrow,
  run: totalLoans,
});
