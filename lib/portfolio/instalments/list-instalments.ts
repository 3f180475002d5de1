import type * as z from "zod";
import { allOf, sql } from "@/lib/platform/db";
import { mapPage, pageOf, query, type Context, type Page } from "@/lib/platform/operations";
import { seesAll } from "@/lib/policy/scope";
import { loanConditions, loanMatches } from "@/lib/portfolio/loans/list-loans";
import { findPage, type Search } from "./find-page";
import { listInstalmentsSchema } from "./schemas";
import { ruleOf } from "./statuses";
import { instalmentColumns, toListedInstalment, type InstalmentRow, type ListedInstalment } from "./view";

type Input = z.output<typeof listInstalmentsSchema>;

/** More than an officer has running. */
const FEW_LOANS = 500;

function searchFor(context: Context, input: Input, fewLoans: number): Search {
  const { q, status, dueFrom, dueTo, unionId, officerId, memberId, loanId } = input;
  const holders = { unionId, officerId, memberId };
  const isTheLoan = loanId && sql`l.id = ${loanId}::uuid`;
  return {
    loans: {
      all: allOf([loanConditions(context, { ...holders, q }), isTheLoan]),
      one: allOf([loanConditions(context, holders), q && loanMatches(q), isTheLoan]),
    },
    isEveryLoan: seesAll(context.actor) && ![q, unionId, officerId, memberId, loanId].some(Boolean),
    status: status ? ruleOf(status, context.today) : {},
    dueFrom,
    dueTo,
    fewLoans,
  };
}

export async function findInstalments(
  context: Context,
  input: Input,
  fewLoans = FEW_LOANS,
): Promise<Page<ListedInstalment>> {
  const search = searchFor(context, input, fewLoans);
  const page = await pageOf<InstalmentRow>(
    context,
    {
      select: instalmentColumns(context.today),
      from: (paging) => sql`${findPage(search, paging)} i JOIN "Loan" l ON l.id = i."loanId"`,
      where: [],
      sorts: {
        dueOn: [
          [`i."dueOn"`, "date"],
          [`i."loanId"`, "uuid"],
          ["i.number", "int"],
        ],
      },
      defaultSort: "dueOn",
    },
    input,
  );
  return mapPage(page, (row) => toListedInstalment(row, context.today));
}

export const listInstalments = query({
  route: "GET /instalments",
  summary: "List or search the instalments of all loans that have been paid out, by due date",
  permission: "loan.view",
  input: listInstalmentsSchema,
  run: (context, input) => findInstalments(context, input),
});
