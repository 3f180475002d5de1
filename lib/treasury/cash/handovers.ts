import { balanceOf } from "@/lib/ledger/balances";
import { moneyAccount } from "@/lib/ledger/money-accounts";
import { toDate } from "@/lib/lending/days";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { notify, settleNotices } from "@/lib/platform/notices/notify";
import { command, conflict, invalid, notFound, type Context } from "@/lib/platform/operations";
import { guardOwnWork } from "@/lib/platform/safeguards/own-work";
import {
  changeMovement,
  enterMovement,
  firstMovement,
  journalMovement,
  readMovement,
  resultOf,
} from "./movements";
import { staffNamed } from "./position";
import { aboutMovement } from "./safeguards";
import { confirmHandoverSchema, handOverSchema, withdrawHandoverSchema } from "./schemas";
import { handlersOf, movementRecord, type MovementRow } from "./view";

/** Returns the cash in hand. One handover waits at a time, so the same notes cannot be declared twice. */
async function requireMayHandOver(context: Context, staffId: string, amountKobo: Kobo): Promise<Kobo> {
  const { tx, format } = context;
  const { money } = format;
  await staffNamed(context, staffId);
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${staffId}, 0))`;
  const waiting = await tx.cashMovement.findFirst({ where: { staffId, status: "WAITING" } });
  if (waiting) {
    const amount = money(waiting.declaredKobo);
    throw conflict(
      "HANDOVER_WAITING",
      `A handover of ${amount} is still waiting. It must be counted or withdrawn first.`,
    );
  }
  const inHandKobo = await balanceOf(tx, "STAFF_CASH", staffId);
  if (amountKobo <= inHandKobo) return inHandKobo;
  throw invalid(
    "amount",
    `That is more than the ${money(inHandKobo)} in hand. Send any waiting sheets first.`,
  );
}

export const handOverCash = command({
  route: "POST /cash/handovers",
  summary: "Declare cash handed to the office. It stays in hand until someone else has counted it",
  permission: "cash.handOver",
  input: handOverSchema,
  creates: true,
  async run(context, { id, amount, reason, ...input }) {
    const { actor, today } = context;
    const staffId = input.staffId ?? actor.id;
    const declared = { kind: "HANDOVER", staffId, declaredKobo: amount };
    const first = await firstMovement(context, id, { ...declared, debit: input.tillId ?? "OFFICE_CASH" });
    if (first) return resultOf(context, first);

    const inHandKobo = await requireMayHandOver(context, staffId, amount);
    const handover = await enterMovement(context, {
      id,
      ...declared,
      inHandKobo,
      note: reason,
      status: "WAITING",
      on: toDate(today),
      debit: await moneyAccount(context, "TILL", input.tillId, "tillId"),
      credit: "STAFF_CASH",
    });
    context.audit("cash.handedOver", {
      record: movementRecord(handover),
      after: { declared: toNaira(amount), inHand: toNaira(inHandKobo) },
      reason,
    });
    await notify(context, {
      to: { decidersFor: actor.id },
      title: `Count ${context.format.money(amount)} from ${handover.staffName}`,
      href: "/cash",
      waitsOnId: id,
    });
    return resultOf(context, handover);
  },
});

async function lockHandover(context: Context, id: string): Promise<MovementRow> {
  const handover = await readMovement(context, id, { lock: true });
  if (handover.kind !== "HANDOVER") throw notFound("cash movement");
  return handover;
}

function requireWaiting({ format }: Context, { status, amountKobo }: MovementRow): void {
  if (status === "WAITING") return;
  const what = status === "POSTED" ? `counted, as ${format.money(amountKobo ?? 0n)}` : status.toLowerCase();
  throw conflict("NOT_WAITING", `This handover has already been ${what}.`);
}

export const confirmHandover = command({
  route: "POST /cash/handovers/:id/confirm",
  summary: "Confirm the amount counted. Any shortage stays on the account of whoever handed it over",
  permission: "cash.receive",
  input: confirmHandoverSchema,
  async run(context, { id, counted, reason }) {
    const { actor } = context;
    const { money } = context.format;
    const waiting = await lockHandover(context, id);
    const isRetry =
      waiting.status === "POSTED" && waiting.confirmedById === actor.id && waiting.amountKobo === counted;
    if (isRetry) return resultOf(context, waiting);
    requireWaiting(context, waiting);
    const selfApproved = await guardOwnWork(context, {
      ...aboutMovement(waiting),
      involvedIds: handlersOf(waiting),
      why: "You handed over or declared this cash",
      permission: "cash.receive",
      reason,
    });
    if (counted > waiting.declaredKobo) {
      const inHandKobo = await balanceOf(context.tx, "STAFF_CASH", waiting.staffId);
      if (counted > inHandKobo)
        throw invalid(
          "counted",
          `That is more than was declared, and more than the ${money(inHandKobo)} in hand.`,
        );
    }

    const count = {
      amountKobo: counted,
      countNote: reason,
      confirmedById: actor.id,
      confirmedAt: new Date(),
    };
    const handover = await changeMovement(context, id, { status: "POSTED", ...count });
    await journalMovement(context, handover);
    const result = await resultOf(context, handover);
    context.audit("cash.confirmed", {
      record: movementRecord(handover),
      before: { declared: result.declared },
      after: { counted: result.amount, short: result.short, ...(selfApproved && { selfApproved }) },
      reason,
    });
    await settleNotices(context, id);
    const short = counted < handover.declaredKobo ? `, ${money(result.short)} short` : "";
    await notify(context, {
      to: { userIds: [handover.staffId] },
      title: `${actor.name} counted ${money(counted)} from you${short}`,
      href: "/cash",
    });
    return result;
  },
});

export const withdrawHandover = command({
  route: "POST /cash/handovers/:id/withdraw",
  summary: "Take back a handover that nobody has counted yet",
  permission: "cash.handOver",
  input: withdrawHandoverSchema,
  async run(context, { id, reason }) {
    const { actor } = context;
    requireWaiting(context, await lockHandover(context, id));
    const undoing = { undoneById: actor.id, undoneAt: new Date(), undoReason: reason };
    const handover = await changeMovement(context, id, { status: "WITHDRAWN", ...undoing });
    context.audit("cash.withdrawn", {
      record: movementRecord(handover),
      before: { status: "WAITING", declared: toNaira(handover.declaredKobo) },
      after: { status: handover.status },
      reason,
    });
    await settleNotices(context, id);
    await notify(context, {
      to: { userIds: [handover.staffId] },
      title: `${actor.name} withdrew your handover, uncounted`,
      href: "/cash",
    });
    return resultOf(context, handover);
  },
});
