import * as z from "zod";
import { allOf, matchesWords, namesLoan, sql, type Sql } from "@/lib/platform/db";
import { byId } from "@/lib/platform/input/fields";
import { found, mapPage, pageOf, query, type Context, type Page } from "@/lib/platform/operations";
import { withoutSpentException } from "@/lib/platform/safeguards/own-work";
import { KIND_KEYS, mayDo } from "@/lib/policy/request-kinds";
import { caseloadCondition, staffCondition } from "@/lib/policy/scope";
import { secondPersonRule } from "@/lib/policy/two-people";
import { masked } from "@/lib/portfolio/members/view";
import { listRequestsSchema } from "./schemas";
import { REQUEST_COLUMNS, REQUESTS, toRequestView, type RequestRow, type RequestView } from "./view";

function inScope({ actor }: Context): Sql {
  return sql`CASE WHEN r."memberId" IS NULL THEN ${staffCondition(actor, `r."requestedById"`)}
    ELSE ${caseloadCondition(actor, `coalesce(l."assignedOfficerId", m."officerId")`)} END`;
}

function isToDecide({ actor, company }: Context): Sql {
  const mayDecideOwn = secondPersonRule(actor, company, [actor.id]) !== "refused";
  return allOf([
    sql`r.status = 'WAITING' AND r.kind = ANY (${KIND_KEYS.filter((kind) => mayDo(actor, kind))}::text[])`,
    !mayDecideOwn && sql`${actor.id}::uuid <> ALL (r."involvedIds")`,
  ]);
}

export async function findRequest(
  context: Context,
  id: string,
  { lock = false } = {},
): Promise<RequestView | null> {
  const [row] = await context.tx.$queryRaw<RequestRow[]>`
    SELECT ${REQUEST_COLUMNS} FROM ${REQUESTS} WHERE r.id = ${id}::uuid AND ${inScope(context)}
    ${lock ? sql`FOR UPDATE OF r` : sql``}`;
  return row ? toRequestView(await withoutSpentException(context), row) : null;
}

export async function readRequest(context: Context, id: string): Promise<RequestView> {
  return found(await findRequest(context, id), "request");
}

export async function findRequests(
  reader: Context,
  input: z.output<typeof listRequestsSchema>,
): Promise<Page<RequestView>> {
  const context = await withoutSpentException(reader);
  const { q } = input;
  const page = await pageOf<RequestRow>(
    context,
    {
      select: REQUEST_COLUMNS,
      from: REQUESTS,
      where: [
        inScope(context),
        q &&
          sql`${namesLoan(`l."loanNumber"`, q)} OR ${matchesWords(`coalesce(l."borrowerSearch", m."searchText")`, q)}`,
        input.status && sql`r.status = ${input.status}`,
        input.kind && sql`r.kind = ${input.kind}`,
        input.loanId && sql`r."loanId" = ${input.loanId}::uuid`,
        input.memberId && sql`r."memberId" = ${input.memberId}::uuid`,
        input.recordId && sql`r."recordId" = ${input.recordId}::uuid`,
        input.mine && sql`r."requestedById" = ${context.actor.id}::uuid`,
        input.toDecide && isToDecide(context),
      ],
      sorts: { createdAt: [["r.sequence", "bigint"]] },
      defaultSort: input.toDecide ? "createdAt" : "-createdAt",
    },
    input,
  );
  // A change of member may hold a BVN or NIN, which no list shows whole.
  return mapPage(page, (row) =>
    toRequestView(context, { ...row, details: masked({ ...(row.details as object) }) }),
  );
}

export async function countRequests(reader: Context): Promise<{ waiting: number; toDecide: number }> {
  const context = await withoutSpentException(reader);
  const [counts] = await context.tx.$queryRaw<[{ waiting: number; toDecide: number }]>`
    SELECT count(*)::int AS waiting, count(*) FILTER (WHERE ${isToDecide(context)})::int AS "toDecide"
    FROM ${REQUESTS} WHERE r.status = 'WAITING' AND ${inScope(context)}`;
  return counts;
}

export const listRequests = query({
  route: "GET /requests",
  summary: "List requests, waiting and decided",
  permission: "loan.view",
  input: listRequestsSchema,
  keepsPlans: ({ q, loanId, memberId, mine }) => !q && Boolean(loanId ?? memberId ?? mine),
  run: findRequests,
});

export const getRequestTotals = query({
  route: "GET /requests/totals",
  summary: "How many requests wait, and how many of those the caller may approve",
  permission: "loan.view",
  input: z.object({}),
  run: countRequests,
});

export const getRequest = query({
  route: "GET /requests/:id",
  summary: "Read a request",
  permission: "loan.view",
  input: byId,
  run: (context, { id }) => readRequest(context, id),
});
