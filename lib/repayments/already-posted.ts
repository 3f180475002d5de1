import type { Loan, LoanEvent } from "@/lib/db/generated/client";
import { unsafeUnscoped } from "@/lib/db/transaction";
import type { Context } from "@/lib/operation/context";
import { conflict } from "@/lib/operation/errors";
import { isBookInScope } from "@/lib/policy/scope";
import { REPAYMENT_COLUMNS, REPAYMENTS, type RepaymentRow } from "./view";

/** Which of some client-chosen ids are in use, and as what. A held row that was later posted is in two lists. */
export interface ClaimedIds {
  eventIds: string[];
  heldIds: string[];
  sheetIds: string[];
  passbookIds: string[];
}

export function idTaken(): Error {
  return conflict(
    "ID_CONFLICT",
    "This id already belongs to a different entry. Use a new id for a new repayment.",
    "id",
  );
}

/** Looks ids up across every scope. Until the transaction ends, nobody else can use them. */
export async function claimIds({ tx }: Context, ids: readonly string[]): Promise<ClaimedIds> {
  const taken = await tx.$queryRaw<
    { id: string; use: string }[]
  >`/* prepared */ SELECT * FROM app.claim_payment_ids(${ids}::uuid[])`;
  const usedAs = (use: string): string[] => taken.filter((row) => row.use === use).map(({ id }) => id);
  return {
    eventIds: usedAs("EVENT"),
    heldIds: usedAs("HELD"),
    sheetIds: usedAs("SHEET"),
    passbookIds: usedAs("PASSBOOK"),
  };
}

/** The repayments behind claimed ids. Whoever took the money may read them, wherever the loan is now. */
export async function repaymentsNamed({ tx, actor }: Context, eventIds: string[]): Promise<RepaymentRow[]> {
  if (eventIds.length === 0) return [];
  const rows = await unsafeUnscoped(
    tx,
    () => tx.$queryRaw<(RepaymentRow & LoanEvent & Pick<Loan, "assignedOfficerId">)[]>`
      SELECT ${REPAYMENT_COLUMNS}, l."assignedOfficerId" FROM ${REPAYMENTS} WHERE e.id = ANY (${eventIds}::uuid[])`,
  );
  for (const { kind, staffId, assignedOfficerId } of rows) {
    if (kind !== "REPAYMENT" || !(staffId === actor.id || isBookInScope(actor, assignedOfficerId)))
      throw idTaken();
  }
  return rows;
}

/**
 * The repayments that these ids already name. Call it before any other check, so that a retry gets its first
 * result even after the loan has closed or moved. Until the transaction ends, nobody else can post these ids.
 */
export async function alreadyPosted(context: Context, ids: readonly string[]): Promise<RepaymentRow[]> {
  const { eventIds, heldIds, passbookIds } = await claimIds(context, ids);
  // That cash is already counted, in suspense or in a passbook.
  if ([...heldIds, ...passbookIds].some((id) => !eventIds.includes(id))) throw idTaken();
  return repaymentsNamed(context, eventIds);
}
