import type { Loan, LoanEvent } from "@/lib/db/generated/client";
import { unsafeUnscoped } from "@/lib/db/transaction";
import type { Context } from "@/lib/operation/context";
import { conflict } from "@/lib/operation/errors";
import { isInScope } from "@/lib/policy/scope";
import { REPAYMENT_COLUMNS, REPAYMENTS, type RepaymentRow } from "./view";

export function idTaken(): Error {
  return conflict(
    "ID_CONFLICT",
    "This id already belongs to a different entry. Use a new id for a new repayment.",
    "id",
  );
}

/**
 * The repayments that these ids already name. Call it before any other check, so that a retry gets its first
 * result even after the loan has closed or moved. Until the transaction ends, nobody else can post these ids.
 */
export async function alreadyPosted({ tx, actor }: Context, ids: readonly string[]): Promise<RepaymentRow[]> {
  const taken = await tx.$queryRaw<
    { id: string }[]
  >`/* prepared */ SELECT app.claim_event_ids(${ids}::uuid[]) AS id`;
  if (taken.length === 0) return [];
  const rows = await unsafeUnscoped(
    tx,
    () => tx.$queryRaw<(RepaymentRow & LoanEvent & Pick<Loan, "assignedOfficerId">)[]>`
      SELECT ${REPAYMENT_COLUMNS}, l."assignedOfficerId" FROM ${REPAYMENTS} WHERE e.id = ANY (${taken.map(({ id }) => id)}::uuid[])`,
  );
  for (const { kind, staffId, assignedOfficerId } of rows) {
    if (kind !== "REPAYMENT" || !(staffId === actor.id || isInScope(actor, assignedOfficerId)))
      throw idTaken();
  }
  return rows;
}
