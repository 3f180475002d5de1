import type * as z from "zod";
import type { Day } from "@/lib/lending/days";
import { sql, type Sql } from "@/lib/platform/db";
import { mapPage, pageOf, query } from "@/lib/platform/operations";
import { IS_RUNNING, overdueMoreThan } from "@/lib/portfolio/loans/fragments";
import { loanConditions } from "@/lib/portfolio/loans/list-loans";
import { listInstalmentsSchema } from "./schemas";
import { instalmentColumns, toListedInstalment, type InstalmentRow } from "./view";

type Input = z.output<typeof listInstalmentsSchema>;

/** The twin of `instalmentStatus`. What it says of the loan lets PostgreSQL pass over most loans unread. */
function hasStatus(status: NonNullable<Input["status"]>, today: Day): Sql {
  const isUnpaid = sql`${IS_RUNNING} AND i."outstandingKobo" > 0`;
  return {
    UNPAID: isUnpaid,
    OVERDUE: sql`${isUnpaid} AND i."dueOn" < ${today}::date AND ${overdueMoreThan(0, today)}`,
    DUE_TODAY: sql`${isUnpaid} AND i."dueOn" = ${today}::date`,
    UPCOMING: sql`${isUnpaid} AND i."dueOn" > ${today}::date`,
    PAID: sql`i."outstandingKobo" = 0 AND i."paidKobo" > 0 AND i."carriedKobo" = 0`,
    RESCHEDULED: sql`l."rescheduledOn" IS NOT NULL AND i."carriedKobo" > 0`,
    WRITTEN_OFF: sql`l.status = 'WRITTEN_OFF' AND i."outstandingKobo" > 0`,
  }[status];
}

export const listInstalments = query({
  route: "GET /instalments",
  summary: "List or search the instalments of all loans that have been paid out, by due date",
  permission: "loan.view",
  input: listInstalmentsSchema,
  async run(context, input) {
    const { today } = context;
    const { q, status, dueFrom, dueTo, unionId, officerId, memberId, loanId } = input;
    const page = await pageOf<InstalmentRow>(
      context,
      {
        select: instalmentColumns(today),
        from: sql`"Instalment" i JOIN "Loan" l ON l.id = i."loanId"`,
        where: [
          loanConditions(context, { q, unionId, officerId, memberId }),
          loanId && sql`l.id = ${loanId}::uuid`,
          status && hasStatus(status, today),
          dueFrom && sql`i."dueOn" >= ${dueFrom}::date`,
          dueTo && sql`i."dueOn" <= ${dueTo}::date`,
        ],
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
    return mapPage(page, (row) => toListedInstalment(row, today));
  },
});
