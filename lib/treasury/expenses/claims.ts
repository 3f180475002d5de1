// Staff claim what they spent, and an admin approves or declines it. Nothing reaches the books until it is paid.
import type { Prisma } from "@/generated/prisma/client";
import { requireBusinessDate } from "@/lib/ledger/business-date";
import { firstResult } from "@/lib/ledger/ids";
import { toDate, toDay } from "@/lib/lending/days";
import { guardOnePerson } from "@/lib/people/safeguards/given-access";
import { byIdWithReason } from "@/lib/platform/input/fields";
import { notify, settleNotices } from "@/lib/platform/notices/notify";
import { command, conflict, forbidden, found, type Context } from "@/lib/platform/operations";
import { openUnitId } from "@/lib/treasury/accounts/find";
import { expenseAccount } from "./record-expense";
import { approveClaimSchema, claimSchema, withdrawClaimSchema, type ExpenseStatus } from "./schemas";
import {
  expenseRecord,
  findExpense,
  readExpense,
  toExpenseView,
  type ExpenseRow,
  type ExpenseView,
} from "./view";

const CLAIMS_PAGE = "/cash/claims";
const MOST_WAITING = 50;

export type Claim = ExpenseRow & { claimantId: string };

export async function lockClaim(context: Context, id: string, statuses: ExpenseStatus[]): Promise<Claim> {
  const row = await findExpense(context, id, { lock: true });
  const claim = found(row?.claimantId ? (row as Claim) : null, "claim");
  if (statuses.includes(claim.status as ExpenseStatus)) return claim;
  if (claim.status === "WAITING") throw conflict("NOT_APPROVED", "This claim has not been approved yet.");
  throw conflict("ALREADY_DECIDED", `This claim has already been ${claim.status.toLowerCase()}.`);
}

/** Takes a claim one step on, and tells its claimant. */
export async function advanceClaim(
  context: Context,
  claim: Claim,
  data: Prisma.ExpenseUpdateInput & { status: ExpenseStatus },
  reason?: string | null,
): Promise<ExpenseView> {
  const verb = data.status === "WITHDRAWN" ? "withdrew" : data.status.toLowerCase();
  await context.tx.expense.updateMany({ where: { id: claim.id }, data });
  const view = await readExpense(context, claim.id);
  context.audit(`claim.${data.status.toLowerCase()}`, {
    record: expenseRecord(view),
    before: { status: claim.status },
    after: { status: view.status, amount: view.amount, account: view.accountName, from: view.paidFromName },
    reason,
  });
  await settleNotices(context, claim.id);
  const outOfHand = view.paidFromId === "STAFF_CASH" ? ": keep it from your cash in hand" : "";
  await notify(context, {
    to: { userIds: [claim.claimantId] },
    title: `${context.actor.name} ${verb} your claim for ${context.format.money(view.amount)}${outOfHand}`,
    href: CLAIMS_PAGE,
  });
  return view;
}

export const makeClaim = command({
  route: "POST /claims",
  summary: "Claim back money that you spent for the company. The same id sent again returns the first result",
  permission: "expense.claim",
  input: claimSchema,
  creates: true,
  async run(context, { id, amount: amountKobo, reason, payee, ...input }) {
    const { tx, actor } = context;
    const first = await firstResult(context, {
      id,
      find: () => findExpense(context, id),
      isSame: (claim) =>
        claim.claimantId === actor.id &&
        claim.amountKobo === amountKobo &&
        (!input.on || input.on === toDay(claim.on)),
    });
    if (first) return toExpenseView(context, first);

    const on = input.on ?? context.today;
    requireBusinessDate(context, { field: "on", on, reason });
    if ((await tx.expense.count({ where: { claimantId: actor.id, status: "WAITING" } })) >= MOST_WAITING)
      throw conflict(
        "TOO_MANY",
        `You have ${MOST_WAITING} claims waiting. Ask an admin to decide them first.`,
      );
    const author = { claimantId: actor.id, createdById: actor.id };
    await tx.expense.createMany({
      data: { id, status: "WAITING", on: toDate(on), amountKobo, reason, payee, ...author },
    });
    const claim = await readExpense(context, id);
    context.audit("claim.made", {
      record: expenseRecord(claim),
      after: { amount: claim.amount, on, payee },
      reason,
    });
    await notify(context, {
      to: "admins",
      title: `${actor.name} claims ${context.format.money(amountKobo)}`,
      href: CLAIMS_PAGE,
      waitsOnId: id,
    });
    return claim;
  },
});

export const approveClaim = command({
  route: "POST /claims/:id/approve",
  summary: "Approve someone else's claim, and say which account it is charged to",
  permission: "books.manage",
  input: approveClaimSchema,
  async run(context, { id, reason, ...input }) {
    const claim = await lockClaim(context, id, ["WAITING"]);
    if (claim.claimantId === context.actor.id)
      throw forbidden(
        "This is your own claim. Leave it to another admin, or withdraw it and record it as an expense.",
        "SECOND_PERSON_REQUIRED",
      );
    const subject = { label: `${claim.claimantName}'s claim`, href: `/books/expenses/${id}` };
    await guardOnePerson(
      context,
      [claim.claimantId],
      { subject, amountKobo: claim.amountKobo },
      "books.manage",
    );
    const { id: accountId } = await expenseAccount(context, input.accountId);
    const unitId = await openUnitId(context, input.unitId);
    const decision = { decidedById: context.actor.id, decisionNote: reason };
    return advanceClaim(context, claim, { status: "APPROVED", accountId, unitId, ...decision }, reason);
  },
});

export const declineClaim = command({
  route: "POST /claims/:id/decline",
  summary: "Decline a claim, saying why",
  permission: "books.manage",
  input: byIdWithReason,
  async run(context, { id, reason }) {
    const claim = await lockClaim(context, id, ["WAITING"]);
    const decision = { decidedById: context.actor.id, decisionNote: reason };
    return advanceClaim(context, claim, { status: "DECLINED", ...decision }, reason);
  },
});

export const withdrawClaim = command({
  route: "POST /claims/:id/withdraw",
  summary: "Take back a claim that is not yet paid: your own, or any if you are an admin",
  permission: "expense.claim",
  input: withdrawClaimSchema,
  async run(context, { id, reason }) {
    const claim = await lockClaim(context, id, ["WAITING", "APPROVED"]);
    const undoing = { undoneById: context.actor.id, undoneAt: new Date(), undoReason: reason };
    return advanceClaim(context, claim, { status: "WITHDRAWN", ...undoing }, reason);
  },
});
