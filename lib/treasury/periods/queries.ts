import * as z from "zod";
import type { Day } from "@/lib/lending/days";
import { balanceOn } from "@/lib/ledger/balances";
import { closedThrough } from "@/lib/ledger/closing";
import { toNaira } from "@/lib/lending/money";
import { sql, unsafeUnscoped, type Sql } from "@/lib/platform/db";
import { listFields } from "@/lib/platform/input/fields";
import { mapPage, pageOf, query, type Context } from "@/lib/platform/operations";
import { readChecklist } from "./checklist";
import { periodToClose } from "./close-month";
import { pastPositions } from "./positions";
import { provisionFor, readRates } from "./provision";
import { byMonth } from "./schemas";
import { CLOSE_COLUMNS, latestClose, toCloseView, type CloseRow } from "./view";

/** A FROM clause: the first day of each `month` that has ended and is still open. */
export function monthsToClose(today: Day): Sql {
  return sql`generate_series(
    date_trunc('month', coalesce(app.closed_through() + 1, (SELECT min("postedOn") FROM "JournalDay"))::timestamp),
    ${today}::timestamp - interval '1 month', interval '1 month') month`;
}

export async function countMonthsToClose({ tx, today }: Context): Promise<number> {
  const [{ count }] = await tx.$queryRaw<
    [{ count: number }]
  >`SELECT count(*)::int FROM ${monthsToClose(today)}`;
  return count;
}

export const listCloses = query({
  route: "GET /periods",
  summary:
    "List the closed months with their seals, and those that were reopened. `q` is the start of a seal",
  permission: "books.view",
  input: z.object(listFields(["month"])),
  async run(context, input) {
    const page = await pageOf<CloseRow>(
      context,
      {
        select: CLOSE_COLUMNS,
        from: sql`"MonthClose" c`,
        where: [input.q && sql`starts_with(c.seal, lower(${input.q}))`],
        sorts: {
          month: [
            ["c.through", "date"],
            [`c."reopenedAt" IS NULL`, "boolean"],
            [`c."closedAt"`, "timestamptz"],
            ["c.id", "uuid"],
          ],
        },
        defaultSort: "-month",
      },
      input,
    );
    return { ...mapPage(page, toCloseView), closedThrough: await closedThrough(context.tx) };
  },
});

export const previewClose = query({
  route: "GET /periods/checklist",
  summary: "What closing up to this month would cover, its checklist, and the provision that it would post",
  permission: "books.view",
  input: byMonth,
  snapshot: true,
  async run(context, { month }) {
    const { tx } = context;
    const period = periodToClose(context, month, await latestClose(tx));
    const rates = await readRates(tx);
    const { total } = await unsafeUnscoped(tx, () => provisionFor(tx, pastPositions(period.to), rates));
    return {
      month,
      ...period,
      checklist: await readChecklist(context, period),
      provision: toNaira(total),
      provisionChange: toNaira(total + (await balanceOn(tx, "LOAN_LOSS_ALLOWANCE", period.to))),
    };
  },
});
