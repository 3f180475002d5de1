import type { HeldRow } from "@/lib/db/generated/client";
import { toDay } from "@/lib/lending/days";
import { toNaira } from "@/lib/lending/money";
import type { Context } from "@/lib/operation/context";
import { staffCondition } from "@/lib/policy/scope";
import { idTaken, repaymentsNamed, type ClaimedIds } from "@/lib/repayments/already-posted";
import type { Cause } from "./causes";
import type { SheetDeposit, SheetInput, SheetRow } from "./schemas";

/** What became of a row. A zero row is SKIPPED, and RETURNED is held cash that was given back. */
export interface Fate {
  status: "POSTED" | "HELD" | "RETURNED" | "SKIPPED";
  receiptNumber?: string | null;
  cause?: Cause;
}

export type RowResult<Row = SheetRow> = Omit<Row, "amount"> & Fate & { amount: string };

export function toRowResult<Row extends SheetRow | SheetDeposit>(
  row: Row,
  fate: Fate = { status: "SKIPPED" },
): RowResult<Row> {
  const { amount, ...names } = row;
  return { ...names, amount: toNaira(amount), ...fate };
}

type Held = HeldRow & { cause: Cause; outcome: Fate["status"] | null };

export async function heldRowsNamed({ tx, actor }: Context, ids: string[]): Promise<Held[]> {
  if (ids.length === 0) return [];
  const rows = await tx.$queryRaw<Held[]>`
    SELECT h.*, r.outcome FROM "HeldRow" h LEFT JOIN "Resolution" r USING (id)
    WHERE id = ANY (${ids}::uuid[]) AND ${staffCondition(actor, `h."staffId"`)}`;
  if (rows.length < ids.length) throw idTaken();
  return rows;
}

export function fateOf(posted?: { receiptNumber: string | null }, held?: Held): Fate {
  if (posted) return { status: "POSTED", receiptNumber: posted.receiptNumber };
  return { status: held?.outcome ?? "HELD", cause: held?.cause };
}

/** The fates of the rows that arrived before, by id. An id that comes back with other content is a conflict. */
export async function earlierFates(
  context: Context,
  { rows, collectedOn }: SheetInput,
  { eventIds, heldIds, passbookIds }: ClaimedIds,
): Promise<Map<string, Fate>> {
  const posted = new Map((await repaymentsNamed(context, eventIds)).map((row) => [row.id, row]));
  const held = new Map((await heldRowsNamed(context, heldIds)).map((row) => [row.id, row]));
  const fates = new Map<string, Fate>();
  for (const { id, loanId, amount } of rows) {
    const [repayment, heldRow] = [posted.get(id), held.get(id)];
    // A held row may since have been posted to another loan or day, so it is compared as it first came.
    const first = heldRow ? { ...heldRow, on: heldRow.collectedOn, method: "CASH" } : repayment;
    if (!first && passbookIds.includes(id)) throw idTaken();
    if (!first) continue;
    const isSame = first.loanId === loanId && first.amountKobo === amount && toDay(first.on) === collectedOn;
    if (!isSame || first.method !== "CASH") throw idTaken();
    fates.set(id, fateOf(repayment, heldRow));
  }
  return fates;
}
