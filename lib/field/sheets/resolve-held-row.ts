import type * as z from "zod";
import { requireBusinessDate } from "@/lib/ledger/business-date";
import { claimIds } from "@/lib/ledger/ids";
import { postEntries } from "@/lib/ledger/journal";
import { reverse } from "@/lib/ledger/reverse";
import { guardPayout } from "@/lib/ledger/pay-out";
import { toDay } from "@/lib/lending/days";
import { toNaira } from "@/lib/lending/money";
import { RUNNING } from "@/lib/lending/statuses";
import { notify, settleNotices } from "@/lib/platform/notices/notify";
import { command, conflict, found, invalid, requireOn, type Context } from "@/lib/platform/operations";
import { type Subject } from "@/lib/platform/safeguards/define";
import { guardOwnWork } from "@/lib/platform/safeguards/own-work";
import { tellMembers } from "@/lib/platform/sms/queue/tell-members";
import { subjectOf } from "@/lib/portfolio/corrections/define";
import { lockHistory } from "@/lib/portfolio/loans/history";
import { requireStatus } from "@/lib/portfolio/loans/steps";
import { lockMember } from "@/lib/portfolio/members/queries";
import { requireNotClosed } from "@/lib/portfolio/members/switched-off";
import { enter, subjectOfMember } from "@/lib/portfolio/passbooks/record";
import { postRepayments } from "@/lib/portfolio/repayments/post-repayments";
import { guardPosting } from "./safeguards";
import { resolveHeldRowSchema } from "./schemas";
import { HELD_ROWS, readHeldRow, toHeldRowView, type HeldRowRecord, type HeldRowView } from "./suspense";
import { returningEntry } from "./suspense-entries";

type Input = z.output<typeof resolveHeldRowSchema>;

/** The cash is already in its receiver's hand, so the repayment draws on suspense. Returns its warnings. */
async function postHeldRow(
  context: Context,
  row: HeldRowRecord,
  { loanId, paidOn, reason }: Input,
): Promise<string[]> {
  const history = await lockHistory(context, found(loanId ?? row.loanId, "loan"));
  const on = paidOn ?? toDay(row.bookedOn);
  requireStatus(history.loan, [...RUNNING, "COMPLETED", "WRITTEN_OFF"], "repaid");
  requireBusinessDate(context, { field: "paidOn", on, reason });
  const disbursedOn = toDay(history.loan.disbursedOn) ?? on;
  if (on < disbursedOn) {
    const day = context.format.day(disbursedOn);
    throw invalid(
      "paidOn",
      `${history.loan.loanNumber} was paid out on ${day}. Choose that day or a later one.`,
    );
  }
  await guardPosting(context, row, { ...subjectOf(history.loan), label: history.loan.borrowerName });
  const event = {
    id: row.id,
    kind: "REPAYMENT",
    on,
    amountKobo: row.amountKobo,
    method: row.method,
    reference: row.reference,
    account: "SUSPENSE",
    staffId: row.staffId,
    enteredById: context.actor.id,
    batchId: row.sheetId,
    reason,
  } as const;
  return (await postRepayments(context, [{ history, event, receivedByName: row.receivedByName }])).warnings;
}

/** As a held payment does, a held deposit draws on suspense. It has no warnings. */
async function postHeldDeposit(
  context: Context,
  row: HeldRowRecord,
  { memberId, paidOn, reason }: Input,
): Promise<string[]> {
  requireOn(context.company, "SAVINGS");
  const member = await lockMember(context, found(memberId ?? row.memberId, "member"));
  requireNotClosed(member);
  const on = paidOn ?? toDay(row.bookedOn);
  requireBusinessDate(context, { field: "paidOn", on, reason });
  await guardPosting(context, row, subjectOfMember(member));
  const { id, amountKobo, staffId, sheetId: batchId } = row;
  await enter(context, member, {
    id,
    book: "SAVINGS",
    kind: "DEPOSIT",
    on,
    amountKobo,
    changeKobo: amountKobo,
    method: row.method,
    reference: row.reference,
    account: "SUSPENSE",
    staffId,
    batchId,
    reason,
  });
  return [];
}

/** Its loan or member may be in another team, so it is nobody's but the resolver's. */
export function subjectOfHeld({ borrowerName }: HeldRowRecord): Subject {
  return { label: borrowerName, href: "/sheets/suspense" };
}

export async function announce(context: Context, row: HeldRowView): Promise<void> {
  const waiting = await context.tx.$queryRaw<unknown[]>`
    SELECT h.id FROM ${HELD_ROWS} WHERE h."sheetId" = ${row.sheetId}::uuid AND r.id IS NULL LIMIT 1`;
  if (waiting.length === 0) await settleNotices(context, row.sheetId);
  const cash = `The ${context.format.money(row.amount)} held for ${row.borrowerName}`;
  const title = row.status === "POSTED" ? `${cash} has been posted` : `${cash} is recorded as given back`;
  await notify(context, { to: { userIds: [row.receivedById] }, title, href: "/cash" });
}

/** Takes a held row out of the books, with no check. */
export async function returnHeldRow(context: Context, row: HeldRowRecord, reason: string): Promise<void> {
  const { tx, actor, today } = context;
  // A transfer that never came is a reversal, which also frees any bank line that it was matched to.
  if (row.method !== "CASH") await reverse(context, { sourceKind: "SUSPENSE", sourceId: row.id }, { reason });
  else await postEntries(tx, [returningEntry({ ...row, sourceId: row.id, on: today })]);
  tellMembers(tx, () => [{ ...row, key: "heldReturned", on: today }]);
  await tx.resolution.createMany({
    data: { id: row.id, outcome: "RETURNED", reason, resolvedById: actor.id },
  });
}

/** The caller has claimed the row's id, and its sheet's. */
export async function resolveRow(
  context: Context,
  input: Input,
): Promise<HeldRowView & { warnings: string[] }> {
  const { tx, actor } = context;
  const { id, outcome, reason } = input;
  const row = await readHeldRow(context, id);
  if (row.status !== "HELD")
    throw conflict("ALREADY_RESOLVED", `${row.resolvedByName} has already resolved this.`);
  const selfApproved = await guardOwnWork(context, {
    subject: subjectOfHeld(row),
    amountKobo: row.amountKobo,
    involvedIds: [row.staffId],
    permission: "suspense.resolve",
    reason,
    why: "You received this money",
  });

  if (row.memberId ? input.loanId : input.memberId)
    throw invalid(
      row.memberId ? "loanId" : "memberId",
      "A deposit can be posted only to savings, and a payment only to a loan.",
    );
  const post = row.memberId ? postHeldDeposit : postHeldRow;
  const warnings = outcome === "POSTED" ? await post(context, row, input) : [];
  if (outcome === "RETURNED") await returnHeldRow(context, row, reason);
  else await tx.resolution.createMany({ data: { id, outcome, reason, resolvedById: actor.id } });
  if (outcome === "RETURNED" && row.method === "CASH")
    await guardPayout(context, {
      amountKobo: row.amountKobo,
      subject: subjectOfHeld(row),
      accountId: row.memberId ?? row.loanId ?? undefined,
      permission: "suspense.resolve",
      reason,
      request: { kind: "RETURN_HELD", details: { id, reason } },
    });
  context.audit(outcome === "POSTED" ? "suspense.posted" : "suspense.returned", {
    record: { id, label: row.loanNumber ?? row.borrowerName },
    before: { status: row.status },
    after: { status: outcome, amount: toNaira(row.amountKobo), ...(selfApproved && { selfApproved }) },
    reason,
  });
  return { ...toHeldRowView({ ...row, status: outcome, reason, resolvedByName: actor.name }), warnings };
}

export const resolveHeldRow = command({
  route: "POST /suspense/:id/resolve",
  summary: "Post a held row to a loan or to savings under its own id, or record that the cash was given back",
  permission: "suspense.resolve",
  input: resolveHeldRowSchema,
  async run(context, input) {
    const { id } = input;
    const sheet = await context.tx.heldRow.findUnique({ where: { id }, select: { sheetId: true } });
    // The sheet's id too, so that whoever resolves its last row knows that it is the last.
    await claimIds(context, sheet ? [id, sheet.sheetId] : []);
    const resolved = await resolveRow(context, input);
    await announce(context, resolved);
    return resolved;
  },
});
