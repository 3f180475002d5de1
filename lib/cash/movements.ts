// What every kind of cash movement shares: entering it once, reading it, and its journal entry.
import { formatterFor } from "@/lib/company/format";
import { claimId, idTaken } from "@/lib/corrections/events";
import type { Prisma } from "@/lib/db/generated/client";
import { sql } from "@/lib/db/sql";
import type { Account } from "@/lib/ledger/accounts";
import { balanceOf, postEntries } from "@/lib/ledger/journal";
import { toDay } from "@/lib/lending/days";
import type { Kobo } from "@/lib/lending/money";
import { overdraftWarnings } from "@/lib/loans/disburse-loan";
import type { Context } from "@/lib/operation/context";
import { found } from "@/lib/operation/errors";
import { staffCondition } from "@/lib/policy/scope";
import { MOVEMENT_COLUMNS, toMovementView, type MovementRow, type MovementView } from "./view";

export type MovementResult = MovementView & { warnings: string[] };

async function findMovement(
  { tx, actor }: Context,
  id: string,
  lock: boolean,
): Promise<MovementRow | undefined> {
  const [row] = await tx.$queryRaw<MovementRow[]>`
    SELECT ${MOVEMENT_COLUMNS} FROM "CashMovement" c WHERE c.id = ${id}::uuid AND ${staffCondition(actor, `c."staffId"`)}
    ${lock ? sql`FOR UPDATE OF c` : sql``}`;
  return row;
}

export async function readMovement(
  context: Context,
  id: string,
  { lock = false } = {},
): Promise<MovementRow> {
  return found(await findMovement(context, id, lock), "cash movement");
}

/** The movement that this id already names, if it says the same. Until the transaction ends, nobody else can use the id. */
export async function alreadyEntered(
  context: Context,
  id: string,
  same: Partial<MovementRow>,
): Promise<MovementRow | undefined> {
  await claimId(context, id);
  const first = await findMovement(context, id, false);
  const differs = ([key, value]: [string, unknown]): boolean =>
    String(first?.[key as keyof MovementRow]) !== String(value);
  if (first && Object.entries(same).some(differs)) throw idTaken("id");
  return first;
}

export async function enterMovement(
  context: Context,
  movement: Omit<Prisma.CashMovementCreateManyInput, "createdById">,
): Promise<MovementRow> {
  const data = { ...movement, createdById: context.actor.id };
  const { count } = await context.tx.cashMovement.createMany({ data, skipDuplicates: true });
  if (count === 0) throw idTaken("id");
  return readMovement(context, movement.id);
}

export async function changeMovement(
  context: Context,
  id: string,
  data: Prisma.CashMovementUpdateInput,
): Promise<MovementRow> {
  await context.tx.cashMovement.update({ where: { id }, data });
  return readMovement(context, id);
}

/** A negative amount takes the entry back, under the same date. */
export async function journalMovement(
  { tx }: Context,
  movement: MovementRow,
  amountKobo: Kobo,
): Promise<void> {
  if (amountKobo === 0n) return;
  const { id, kind, staffId } = movement;
  const [debit, credit] = [movement.debit as Account, movement.credit as Account];
  await postEntries(tx, [
    { on: toDay(movement.on), kind, debit, credit, amountKobo, staffId, loanId: null, sourceId: id },
  ]);
}

/** The reply to a command. An account that the movement took below zero warns, and never blocks. */
export async function resultOf(context: Context, movement: MovementRow): Promise<MovementResult> {
  const view = toMovementView(context, movement);
  const lowered = (movement.status === "REVERSED" ? movement.debit : movement.credit) as Account;
  if (movement.amountKobo === null || lowered === "CAPITAL") return { ...view, warnings: [] };
  if (lowered !== "STAFF_CASH") return { ...view, warnings: await overdraftWarnings(context, lowered) };
  const heldKobo = await balanceOf(context.tx, lowered, movement.staffId);
  const over = formatterFor(context.company).money(-heldKobo);
  return {
    ...view,
    warnings:
      heldKobo < 0n ? [`${movement.staffName} has handed over ${over} more than the books show.`] : [],
  };
}
