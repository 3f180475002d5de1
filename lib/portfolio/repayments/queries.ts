import type * as z from "zod";
import { toNaira, type Kobo } from "@/lib/lending/money";
import {
  allOf,
  lookedUp,
  matchesWords,
  namesLoan,
  numberIn,
  sql,
  unsafeQuery,
  withKeptPlans,
  type Sql,
} from "@/lib/platform/db";
import { found, mapPage, pageOf, query, type Context, type Page } from "@/lib/platform/operations";
import { givesOnly } from "@/lib/platform/operations/page-of";
import { hasOneCaseload, seesAll } from "@/lib/policy/scope";
import { inTeam, IS_REVERSED, loanInScope } from "@/lib/portfolio/loans/fragments";
import { listRepaymentsSchema, repaymentFilterSchema } from "./schemas";
import {
  IS_COLLECTED,
  REPAYMENT_COLUMNS,
  REPAYMENTS,
  toRepaymentView,
  type RepaymentRow,
  type RepaymentView,
} from "./view";

type Filter = z.output<typeof repaymentFilterSchema>;

function matching(q: string): Sql {
  const byLoan = namesLoan(`l."loanNumber"`, q);
  if (/^ln/i.test(q) && numberIn(q, "LN")) return byLoan;
  const receiptNumber = !/^0[1-9]\d{9}$/.test(q) && numberIn(q, "RC");
  if (!receiptNumber) return sql`${byLoan} OR ${matchesWords(`l."borrowerSearch"`, q)}`;
  return sql`e."receiptNumber" = ${receiptNumber} OR e."loanId" = (SELECT id FROM "Loan" WHERE "loanNumber" = ${q})`;
}

function repaymentConditions({ actor }: Context, filter: Filter): Sql {
  return allOf([
    sql`e.kind = 'REPAYMENT'`,
    loanInScope(actor),
    filter.q && matching(filter.q),
    filter.loanId && sql`l.id = ${filter.loanId}::uuid`,
    filter.memberId && sql`l."memberId" = ${filter.memberId}::uuid`,
    filter.unionId && sql`l."unionId" = ${filter.unionId}::uuid`,
    filter.officerId && sql`l."assignedOfficerId" = ${filter.officerId}::uuid`,
    filter.receivedById && sql`e."staffId" = ${filter.receivedById}::uuid`,
    filter.receivedByTeamId && inTeam(`e."staffId"`, filter.receivedByTeamId),
    filter.supervisorId && inTeam(`l."assignedOfficerId"`, filter.supervisorId),
    filter.loanTypeId && sql`l."loanTypeId" = ${filter.loanTypeId}::uuid`,
    filter.batchId && sql`e."batchId" = ${filter.batchId}::uuid`,
    filter.method && sql`e.method = ${filter.method}`,
    filter.from && sql`e."on" >= ${filter.from}::date`,
    filter.to && sql`e."on" <= ${filter.to}::date`,
    typeof filter.reversed === "boolean" && (filter.reversed ? IS_REVERSED : sql`NOT ${IS_REVERSED}`),
  ]);
}

export async function readRepayment(context: Context, id: string): Promise<RepaymentView> {
  const [row] = await context.tx.$queryRaw<RepaymentRow[]>`
    SELECT ${REPAYMENT_COLUMNS} FROM ${REPAYMENTS} WHERE e.id = ${id}::uuid AND ${repaymentConditions(context, {})}`;
  return toRepaymentView(found(row, "repayment"));
}

/** About two days of a large company's events. */
const MOST_SEARCHED = sql`15000`;

/**
 * The ids for the first page of an officer's or a team's repayments, and one more, if the latest events hold so many. They are
 * picked from the company's newest, for each of which the policy would look up a loan. The page is then read under it.
 */
async function newestInScope({ tx, actor }: Context, limit: number): Promise<string[] | null> {
  const isOwn = hasOneCaseload(actor)
    ? sql`(e."loanId" IN (SELECT id FROM "Loan" l WHERE ${loanInScope(actor)})) IS TRUE`
    : sql`(SELECT ${loanInScope(actor)} FROM "Loan" l WHERE l.id = e."loanId")`;
  const newestFirst = sql`ORDER BY e."on" DESC, e.sequence DESC`;
  const rows = await unsafeQuery(tx)<{ id: string }[]>`
    SELECT id FROM (SELECT * FROM "LoanEvent" e ${newestFirst} LIMIT ${MOST_SEARCHED}) e
    WHERE e.kind = 'REPAYMENT' AND ${isOwn} ${newestFirst} LIMIT ${limit + 1}`;
  return rows.length > limit ? rows.map(({ id }) => id) : null;
}

async function findRepayments(
  context: Context,
  input: z.output<typeof listRepaymentsSchema>,
  ids?: string[],
): Promise<Page<RepaymentView>> {
  const page = await pageOf<RepaymentRow>(
    context,
    {
      select: REPAYMENT_COLUMNS,
      from: ids
        ? sql`unnest(${ids}::uuid[]) AS picked, ${lookedUp("LoanEvent", "picked")} e, ${lookedUp("Loan", `e."loanId"`)} l`
        : REPAYMENTS,
      where: [repaymentConditions(context, input)],
      sorts: {
        paidOn: [
          [`e."on"`, "date"],
          ["e.sequence", "bigint"],
        ],
        receiptNumber: [[`e."receiptNumber"`, "text"]],
      },
      defaultSort: "-paidOn",
    },
    input,
  );
  return mapPage(page, toRepaymentView);
}

export const listRepayments = query({
  route: "GET /repayments",
  summary: "List or search repayments, reversed ones too",
  permission: "repayment.view",
  input: listRepaymentsSchema,
  snapshot: true,
  keepsPlans: (input, actor) =>
    (Boolean(input.loanId ?? input.memberId) || seesAll(actor)) && givesOnly(input, ["loanId", "memberId"]),
  async run(context, input) {
    const { tx, actor } = context;
    const isFirstPage = !seesAll(actor) && givesOnly(input) && !input.cursor;
    const ids = isFirstPage && (await withKeptPlans(tx, () => newestInScope(context, input.limit)));
    return ids
      ? withKeptPlans(tx, () => findRepayments(context, input, ids))
      : findRepayments(context, input);
  },
});

export const getRepaymentTotals = query({
  route: "GET /repayments/totals",
  summary: "The count and sum of the unreversed repayments in a list, less those settled without cash",
  permission: "repayment.view",
  input: repaymentFilterSchema,
  async run(context, filter) {
    const [{ count, kobo }] = await context.tx.$queryRaw<[{ count: number; kobo: Kobo }]>`
      SELECT count(*)::int AS count, coalesce(sum(e."amountKobo"), 0)::bigint AS kobo
      FROM ${REPAYMENTS} WHERE ${repaymentConditions(context, filter)} AND NOT ${IS_REVERSED} AND ${IS_COLLECTED}`;
    return { count, collected: toNaira(kobo) };
  },
});
