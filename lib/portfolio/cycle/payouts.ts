// Reading unions' payouts: those that wait, and those that were made.
import * as z from "zod";
import type { Loan } from "@/generated/prisma/client";
import { toDay, type Day } from "@/lib/lending/days";
import { meetingFirstDue } from "@/lib/lending/due-dates";
import { toKobo, toNaira, type Kobo } from "@/lib/lending/money";
import type { PaymentMethod } from "@/lib/lending/payment-methods";
import { staffName } from "@/lib/platform/db";
import { byId } from "@/lib/platform/input/fields";
import { found, query, type Context } from "@/lib/platform/operations";
import { loanScope } from "@/lib/policy/scope";
import { IS_REVERSED, loanInScope } from "@/lib/portfolio/loans/fragments";
import { readSettles } from "@/lib/portfolio/loans/top-up";
import { readUnion } from "@/lib/portfolio/unions/queries";
import { addUpPayout, toPayoutLine, type PayoutAmounts, type PayoutLine } from "./payout-view";
import { MOST_AT_ONCE } from "./schemas";

export interface UnionPayoutView extends PayoutAmounts {
  id: string;
  unionId: string;
  unionName: string;
  disbursedOn: Day;
  method: PaymentMethod;
  paidByName: string;
  /** The totals leave out those that have since been reversed. */
  items: (PayoutLine & { reversed: boolean })[];
}

type PaidRow = Loan & {
  on: Date;
  paidBy: PaymentMethod;
  paidByName: string;
  reversed: boolean;
  dueOn: Date | null;
};

export async function readUnionPayout(context: Context, id: string): Promise<UnionPayoutView> {
  const { tx, actor } = context;
  const { unionId } = found(await tx.unionPayout.findUnique({ where: { id } }), "payout");
  const union = await readUnion(context, unionId);
  const rows = await tx.$queryRaw<PaidRow[]>`
    SELECT l.*, e."on", e.method AS "paidBy", ${staffName(`e."staffId"`)} AS "paidByName", ${IS_REVERSED} AS reversed,
      (SELECT "dueOn" FROM "Instalment" WHERE "loanId" = l.id AND number = 1) AS "dueOn"
    FROM "LoanEvent" e JOIN "Loan" l ON l.id = e."loanId"
    WHERE e."batchId" = ${id}::uuid AND e.kind = 'DISBURSEMENT' AND ${loanInScope(actor)} ORDER BY l."borrowerSearch"`;
  const { on, paidBy: method, paidByName } = found(rows[0], "payout");
  const items = rows.map((row) => ({
    ...toPayoutLine(row, row.settledKobo, toDay(row.dueOn)),
    reversed: row.reversed,
  }));
  const totals = addUpPayout(items.filter(({ reversed }) => !reversed));
  return { id, unionId, unionName: union.name, disbursedOn: toDay(on), method, paidByName, ...totals, items };
}

export const getUnionPayout = query({
  route: "GET /disbursements/:id",
  summary: "Read a union's payout: each loan, and what was handed over",
  permission: "loan.view",
  input: byId,
  snapshot: true,
  run: (context, { id }) => readUnionPayout(context, id),
});

export const previewUnionPayout = query({
  route: "GET /unions/:id/disbursements",
  summary: "A union's approved loans as they would be paid out today, and its latest payouts",
  permission: "work.review",
  input: byId,
  snapshot: true,
  async run(context, { id }) {
    const { tx, actor, today } = context;
    const { meetingDay } = await readUnion(context, id);
    const loans = await tx.loan.findMany({
      where: { unionId: id, status: "APPROVED", ...loanScope(actor) },
      orderBy: { borrowerSearch: "asc" },
      take: MOST_AT_ONCE,
    });
    const waiting: PayoutLine[] = [];
    for (const loan of loans) {
      const settledKobo = toKobo((await readSettles(context, loan))?.amount ?? "0");
      const firstDueOn = meetingFirstDue({ ...loan, firstDueOn: toDay(loan.firstDueOn), meetingDay }, today);
      waiting.push(toPayoutLine(loan, settledKobo, firstDueOn));
    }
    const earlier = await tx.$queryRaw<{ id: string; disbursedOn: Day; loans: number }[]>`
      SELECT p.id, min(e."on")::text AS "disbursedOn", count(*)::int AS loans
      FROM "UnionPayout" p JOIN "LoanEvent" e ON e."batchId" = p.id AND e.kind = 'DISBURSEMENT'
      WHERE p."unionId" = ${id}::uuid GROUP BY p.id ORDER BY min(e.sequence) DESC LIMIT 10`;
    return { waiting, earlier };
  },
});

export const listWaitingPayouts = query({
  route: "GET /disbursements/waiting",
  summary: "The unions that have several approved loans to pay out, those with the most first",
  permission: "work.review",
  input: z.object({}),
  async run({ tx, actor }) {
    const rows = await tx.$queryRaw<{ unionId: string; unionName: string; loans: number; kobo: Kobo }[]>`
      SELECT u.id AS "unionId", u.name AS "unionName", count(*)::int AS loans, sum(l."principalKobo")::bigint AS kobo
      FROM "Loan" l JOIN "Union" u ON u.id = l."unionId" WHERE l.status = 'APPROVED' AND ${loanInScope(actor)}
      GROUP BY u.id HAVING count(*) > 1 ORDER BY loans DESC, u.name LIMIT 20`;
    return { items: rows.map(({ kobo, ...row }) => ({ ...row, principal: toNaira(kobo) })) };
  },
});
