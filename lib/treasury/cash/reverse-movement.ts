import { reverse } from "@/lib/ledger/reverse";
import { toNaira } from "@/lib/lending/money";
import { notify } from "@/lib/platform/notices/notify";
import { command, conflict, requirePermission } from "@/lib/platform/operations";
import { guardOwnWork } from "@/lib/platform/safeguards/own-work";
import { permissionToReverse } from "./kinds";
import { changeMovement, readMovement, resultOf } from "./movements";
import { CASH_MOVEMENTS, guardReversal } from "./safeguards";
import { reverseMovementSchema } from "./schemas";
import { handlersOf, movementRecord } from "./view";

export const reverseCashMovement = command({
  route: "POST /cash/movements/:id/reverse",
  summary: "Undo a mistaken handover, banking or record of funds",
  permission: "cash.receive",
  input: reverseMovementSchema,
  async run(context, { id, reason }) {
    const { actor } = context;
    const posted = await readMovement(context, id, { lock: true });
    const { amountKobo, status } = posted;
    requirePermission(actor, permissionToReverse(posted.kind));
    if (status === "REVERSED") throw conflict("ALREADY_REVERSED", "This has already been reversed.");
    if (amountKobo === null)
      throw conflict("NOT_POSTED", "This handover was never counted, so there is nothing to reverse.");
    const selfApproved = await guardOwnWork(context, {
      subject: CASH_MOVEMENTS,
      amountKobo,
      involvedIds: guardReversal(context, posted) ? [] : handlersOf(posted),
      why: "You handled this money",
      permission: "cash.fund",
      reason,
    });

    const undoing = { undoneById: actor.id, undoneAt: new Date(), undoReason: reason };
    const movement = await changeMovement(context, id, { status: "REVERSED", ...undoing });
    await reverse(context, { sourceKind: "CASH", sourceId: id }, { reason });
    context.audit("cash.reversed", {
      record: movementRecord(movement),
      before: { status, amount: toNaira(amountKobo) },
      after: { status: movement.status, ...(selfApproved && { selfApproved }) },
      reason,
    });
    await notify(context, {
      to: { userIds: [movement.staffId] },
      title: `${actor.name} reversed your cash entry of ${context.format.money(amountKobo)}`,
      href: "/cash/movements",
    });
    return resultOf(context, movement);
  },
});
