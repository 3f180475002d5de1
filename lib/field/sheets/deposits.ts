// A sheet's savings column. A sheet with no deposits runs no statement from here.
import type { Member, PassbookEntry } from "@/generated/prisma/client";
import { accountReceiving } from "@/lib/ledger/accounts";
import { found, type Context } from "@/lib/platform/operations";
import { fullName } from "@/lib/platform/text/format";
import { caseloadCondition } from "@/lib/policy/scope";
import { postToPassbooks, type NewEntry } from "@/lib/portfolio/passbooks/post";
import { auditEntry, subjectOfMember } from "@/lib/portfolio/passbooks/record";
import type { Receipt } from "@/lib/portfolio/repayments/references";
import type { Cause } from "./causes";
import { possibleDuplicates } from "./duplicates";
import { requireMembersOnceInScope } from "./former-scope";
import { causeInDate, type Hold } from "./hold-rows";
import { methodOf, type SheetDeposit, type SheetInput } from "./schemas";

/** Those of the members that are in scope, deleted ones too. In id order, so that two sheets cannot deadlock. */
export async function lockSavers({ tx, actor }: Context, ids: string[]): Promise<Map<string, Member>> {
  const members = await tx.$queryRaw<Member[]>`
    SELECT * FROM "Member" WHERE id = ANY (${ids}::uuid[]) AND ${caseloadCondition(actor, `"officerId"`)}
    ORDER BY id FOR NO KEY UPDATE`;
  return new Map(members.map((member) => [member.id, member]));
}

function causeToHoldDeposit(context: Context, member: Member, input: SheetInput): Cause | null {
  if (!context.company.savingsEnabled) return "SAVINGS_OFF";
  if (member.deletedAt) return "MEMBER_DELETED";
  return member.closedOn ? "MEMBER_CLOSED" : causeInDate(context, input);
}

/** A deposit that can post, with its locked member. */
export interface Saving {
  row: SheetDeposit;
  member: Member;
}

export function receiptOfSaving({ row, member }: Saving): Receipt {
  return { ...row, amountKobo: row.amount, subject: subjectOfMember(member) };
}

export function holdOf({ row, member }: Saving, cause: Cause): Hold {
  return { row, whose: { borrowerName: fullName(member) }, cause };
}

/** Locks the savers, and parts the deposits that can post from those that must wait in suspense. */
export async function sortDeposits(
  context: Context,
  input: SheetInput,
  deposits: readonly SheetDeposit[],
): Promise<{ savings: Saving[]; holds: Hold[] }> {
  if (deposits.length === 0) return { savings: [], holds: [] };
  const { actor } = context;
  const memberIds = [...new Set(deposits.map(({ memberId }) => memberId))];
  const members = await lockSavers(context, memberIds);
  const moved = await requireMembersOnceInScope(
    context,
    memberIds.filter((id) => !members.has(id)),
  );
  const duplicates = await possibleDuplicates(context, input, deposits);

  const savings: Saving[] = [];
  const holds: Hold[] = [];
  for (const row of deposits.filter(({ amount }) => amount > 0n)) {
    const { id, memberId } = row;
    const member = members.get(memberId);
    const repeat = duplicates.has(id) ? "POSSIBLE_DUPLICATE" : null;
    if (!member) {
      const whose = found(moved.get(memberId), "member");
      holds.push({
        row,
        whose,
        cause: repeat ?? whose.cause,
        needsAdmin: whose.supervisorId !== actor.supervisorId,
      });
      continue;
    }
    const cause = repeat ?? causeToHoldDeposit(context, member, input);
    if (cause) holds.push(holdOf({ row, member }, cause));
    else savings.push({ row, member });
  }
  return { savings, holds };
}

export async function postDeposits(
  context: Context,
  input: SheetInput,
  savings: readonly Saving[],
): Promise<PassbookEntry[]> {
  const { tx, actor } = context;
  const entries = savings.map(({ row }): NewEntry => ({
    id: row.id,
    memberId: row.memberId,
    book: "SAVINGS",
    kind: "DEPOSIT",
    on: input.collectedOn,
    amountKobo: row.amount,
    changeKobo: row.amount,
    method: methodOf(row),
    account: accountReceiving(methodOf(row)),
    reference: row.reference,
    batchId: input.id,
    reason: input.reason,
    staffId: actor.id,
    enteredById: actor.id,
  }));
  const receipts = await postToPassbooks(tx, entries);
  const members = new Map(savings.map(({ member }) => [member.id, member]));
  for (const entry of receipts) auditEntry(context, found(members.get(entry.memberId), "member"), entry);
  return receipts;
}
