import type * as z from "zod";
import { matchesWords, sql } from "@/lib/platform/db";
import { byId } from "@/lib/platform/input/fields";
import { mapPage, pageOf, query, type Context, type Page } from "@/lib/platform/operations";
import { staffCondition } from "@/lib/policy/scope";
import { readMovement } from "./movements";
import { listMovementsSchema } from "./schemas";
import { MOVEMENT_COLUMNS, toMovementView, type MovementRow, type MovementView } from "./view";

const SEARCHED = `app.fold(concat_ws(' ', s.name, c.reference, c.note))`;

export async function findMovements(
  context: Context,
  input: z.output<typeof listMovementsSchema>,
): Promise<Page<MovementView>> {
  const page = await pageOf<MovementRow>(
    context,
    {
      select: MOVEMENT_COLUMNS,
      from: sql`"CashMovement" c LEFT JOIN app."StaffName" s ON s.id = c."staffId"`,
      where: [
        staffCondition(context.actor, `c."staffId"`),
        input.q && matchesWords(SEARCHED, input.q),
        input.kind && sql`c.kind = ${input.kind}`,
        // Spelt out, so that a kept plan uses the index of those that wait.
        input.status &&
          (input.status === "WAITING" ? sql`c.status = 'WAITING'` : sql`c.status = ${input.status}`),
        input.staffId && sql`c."staffId" = ${input.staffId}::uuid`,
        input.from && sql`c."on" >= ${input.from}::date`,
        input.to && sql`c."on" <= ${input.to}::date`,
        input.short && sql`c."amountKobo" < c."declaredKobo" AND c.status = 'POSTED'`,
      ],
      sorts: {
        on: [
          [`c."on"`, "date"],
          ["c.sequence", "bigint"],
        ],
      },
      defaultSort: "-on",
    },
    input,
  );
  return mapPage(page, (row) => toMovementView(context, row));
}

export const listCashMovements = query({
  route: "GET /cash/movements",
  summary: "List handovers, bankings and funds",
  permission: "cash.view",
  input: listMovementsSchema,
  run: findMovements,
});

export const getCashMovement = query({
  route: "GET /cash/movements/:id",
  summary: "Read a handover, a banking or a record of funds",
  permission: "cash.view",
  input: byId,
  run: async (context, { id }) => toMovementView(context, await readMovement(context, id)),
});
