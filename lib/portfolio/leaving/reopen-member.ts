// A closing that was a mistake is reversed, money and all. Someone who really left, and comes back, rejoins with nothing.
import type { Closing, Loan, Member } from "@/generated/prisma/client";
import { reverse } from "@/lib/ledger/reverse";
import { toDate, toDay } from "@/lib/lending/days";
import { toNaira } from "@/lib/lending/money";
import { unsafeQuery } from "@/lib/platform/db";
import { byIdWithReason } from "@/lib/platform/input/fields";
import { command, conflict, type Context } from "@/lib/platform/operations";
import { fullName } from "@/lib/platform/text/format";
import { correction, directOperation } from "@/lib/portfolio/corrections/define";
import { lockHistories, type HistoryEvent, type LoanHistory } from "@/lib/portfolio/loans/history";
import { reverseEvents } from "@/lib/portfolio/loans/post-events";
import { lockMember, readMember } from "@/lib/portfolio/members/queries";
import { postToPassbooks, reversalOf } from "@/lib/portfolio/passbooks/post";
import { holderRecord, subjectOfMember } from "@/lib/portfolio/passbooks/record";
import { requireAllInScope } from "./reckoning";

async function lockClosed(context: Context, id: string): Promise<Member> {
  const member = await lockMember(context, id);
  if (!member.closedOn) throw conflict("NOT_CLOSED", `${fullName(member)}'s account is not closed.`);
  return member;
}

function lastClosing({ tx }: Context, memberId: string): Promise<Closing> {
  return tx.closing.findFirstOrThrow({ where: { memberId }, orderBy: { sequence: "desc" } });
}

async function reopen({ tx, today }: Context, { id, memberId }: Closing, status: string): Promise<void> {
  await tx.closing.update({ where: { id }, data: { status, reopenedOn: toDate(today) } });
  await tx.member.update({ where: { id: memberId }, data: { closedOn: null, closedAs: null } });
}

async function lockSettled(
  context: Context,
  closing: Closing,
): Promise<{ history: LoanHistory; events: HistoryEvent[] }[]> {
  const made = await unsafeQuery(context.tx)<
    ({ id: string; loanId: string } & Pick<Loan, "assignedOfficerId">)[]
  >`
    SELECT e.id, e."loanId", l."assignedOfficerId" FROM "LoanEvent" e JOIN "Loan" l ON l.id = e."loanId"
    WHERE e."batchId" = ${closing.id}::uuid`;
  requireAllInScope(context, made);
  const histories = await lockHistories(context, [...new Set(made.map(({ loanId }) => loanId))]);
  return histories.map((history) => ({
    history,
    events: history.events.filter((event) => made.some(({ id }) => id === event.id)),
  }));
}

async function refillPassbooks(context: Context, closing: Closing, reason: string): Promise<void> {
  const entries = await context.tx.passbookEntry.findMany({ where: { batchId: closing.id } });
  for (const { id } of entries) await reverse(context, { sourceKind: "PASSBOOK", sourceId: id }, { reason });
  await postToPassbooks(
    context.tx,
    entries.map((entry) => reversalOf(context, entry, reason)),
  );
}

export const closingReversal = correction({
  kind: "REVERSE_CLOSING",
  input: byIdWithReason,
  async plan(context, { id, reason }) {
    const { format } = context;
    const member = await lockClosed(context, id);
    const closing = await lastClosing(context, id);
    const settled = await lockSettled(context, closing);
    const { settledKobo, paidOutKobo, staffId } = closing;
    return {
      subject: subjectOfMember(member),
      description: `Reverse the closing of ${format.day(toDay(closing.on))}: ${format.money(settledKobo)} is owed again, and ${format.money(paidOutKobo)} was never paid out.`,
      amountKobo: paidOutKobo,
      involved: paidOutKobo > 0n ? { ids: [staffId], why: "You paid out this money" } : undefined,
      async apply(authority) {
        await reverse(context, { sourceKind: "CLOSING", sourceId: closing.id }, { reason });
        for (const { history, events } of settled) await reverseEvents(context, history, events, { reason });
        await refillPassbooks(context, closing, reason);
        await reopen(context, closing, "REVERSED");
        context.audit("member.closingReversed", {
          record: holderRecord(member),
          before: { kind: closing.kind, settled: toNaira(settledKobo), paidOut: toNaira(paidOutKobo) },
          after: { ...authority },
          reason,
        });
      },
    };
  },
});

export const reverseClosing = directOperation(closingReversal, {
  route: "POST /members/:id/reverse-closing",
  summary:
    "Undo the closing of a member's account: their loans, savings and shares stand as before. Returns the member",
  did: "reversed the closing of the account of",
  result: readMember,
});

export const rejoinMember = command({
  route: "POST /members/:id/rejoin",
  summary: "Take back a member who left. No money moves",
  permission: "member.close",
  input: byIdWithReason,
  async run(context, { id, reason }) {
    const member = await lockClosed(context, id);
    if (member.closedAs === "DIED")
      throw conflict(
        "MEMBER_CLOSED",
        `${fullName(member)} is recorded as dead. If that is a mistake, reverse the closing.`,
      );
    await reopen(context, await lastClosing(context, id), "POSTED");
    context.audit("member.rejoined", { record: holderRecord(member), reason });
    return readMember(context, id);
  },
});
