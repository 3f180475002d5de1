import { randomUUID } from "node:crypto";
import type { Client } from "./client";
import { daysAgo, today, type World } from "./world";

/** A sheet's body, with new ids throughout. */
export function sheetOf(rows: [loan: { id: string }, amount: string][], fields = {}) {
  return {
    id: randomUUID(),
    collectedOn: today(),
    rows: rows.map(([loan, amount]) => ({ id: randomUUID(), loanId: loan.id, amount })),
    ...fields,
  };
}

export const collectionsOf = (union: { id: string }) => `/unions/${union.id}/collections`;

/** ₦1,000 in suspense, because its sheet is ten days old. */
export async function heldRow(world: World, by: Client = world.officer) {
  const loan = await world.activeLoan({ disbursedOn: daysAgo(20) });
  const sheet = sheetOf([[loan, "1000"]], { collectedOn: daysAgo(10) });
  await by.post(collectionsOf(world.union), sheet);
  return { id: sheet.rows[0]!.id, loan, sheet };
}
