import { toDay, type Day } from "@/lib/lending/days";
import type { EventKind } from "@/lib/lending/events";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { staffName } from "@/lib/platform/db";
import { byId } from "@/lib/platform/input/fields";
import { query } from "@/lib/platform/operations";
import { IS_REVERSED } from "./fragments";
import { loanRowOf } from "./history";
import type { StepKind } from "./steps";

export interface TimelineItem {
  id: string;
  kind: StepKind | EventKind;
  /** The moment of entry. */
  at: string;
  byName: string;
  note: string | null;
  /** The business date and amount of a money event. */
  on: Day | null;
  amount: string | null;
  /** For a reversal, the kind of event that it undid. */
  undoes: EventKind | null;
  reversed: boolean;
  /** What a waiver forgave. */
  part: string | null;
  /** Who received or paid out the money, or else who acted. */
  staffId: string;
}

type Row = Omit<TimelineItem, "at" | "on" | "amount"> & {
  at: Date;
  on: Date | null;
  amountKobo: Kobo | null;
};

export const getLoanTimeline = query({
  route: "GET /loans/:id/timeline",
  summary: "Everything that has happened to a loan, newest first",
  permission: "loan.view",
  input: byId,
  keepsPlans: true,
  async run(context, { id }) {
    await loanRowOf(context, id);
    const rows = await context.tx.$queryRaw<Row[]>`/* prepared */
      SELECT id, kind, at, ${staffName(`"byId"`)} AS "byName", note, "on", "amountKobo", undoes, reversed, part, "staffId" FROM (
        SELECT id::text, kind, "createdAt" AS at, "actorId" AS "byId", note, NULL::date AS "on", NULL::bigint AS "amountKobo",
          NULL AS undoes, id AS sequence, false AS reversed, NULL AS part, "actorId" AS "staffId"
        FROM "LoanStep" WHERE "loanId" = ${id}::uuid
        UNION ALL
        SELECT e.id::text, e.kind, e."createdAt", e."enteredById", e.reason, e."on", e."amountKobo",
          (SELECT kind FROM "LoanEvent" WHERE id = e."reversesId"), e.sequence, ${IS_REVERSED}, e.part, e."staffId"
        FROM "LoanEvent" e WHERE e."loanId" = ${id}::uuid
      ) happened ORDER BY at DESC, sequence DESC`;
    const items = rows.map(({ at, on, amountKobo, ...row }): TimelineItem => ({
      ...row,
      at: at.toISOString(),
      on: toDay(on),
      amount: amountKobo ? toNaira(amountKobo) : null,
    }));
    return { items };
  },
});
