// A sheet's savings column. A sheet with no deposits runs no statement from here.
import type { Member } from "@/lib/db/generated/client";
import { toDay } from "@/lib/lending/days";
import type { Context } from "@/lib/operation/context";
import { found } from "@/lib/operation/errors";
import { postToPassbooks, type NewEntry } from "@/lib/passbooks/post";
import { auditEntry, entriesNamed } from "@/lib/passbooks/record";
import { bookCondition } from "@/lib/policy/scope";
import { idTaken, type ClaimedIds } from "@/lib/repayments/already-posted";
import { fullName } from "@/lib/staff/view";
import type { Cause } from "./causes";
import { requireMembersOnceHeld } from "./former-scope";
import { causeInDate, type Hold } from "./hold-rows";
import { fateOf, heldRowsNamed, type Fate } from "./row-results";
import type { SheetDeposit, SheetInput } from "./schemas";

/** The fates of the deposits that arrived before, by id. An id that comes back with other content is a conflict. */
export async function earlierDeposits(
  context: Context,
  { deposits: given, collectedOn }: SheetInput,
  { eventIds, heldIds }: ClaimedIds,
): Promise<Map<string, Fate>> {
  const deposits = given ?? [];
  const ids = deposits.map(({ id }) => id);
  const posted = await entriesNamed(context, ids);
  const held = await heldRowsNamed(
    context,
    heldIds.filter((id) => ids.includes(id)),
  );
  const fates = new Map<string, Fate>();
  for (const { id, memberId, amount } of deposits) {
    const [entry, heldRow] = [posted.find((row) => row.id === id), held.find((row) => row.id === id)];
    // A held row may since have been posted to another member or day, so it is compared as it first came.
    const first = heldRow ? { ...heldRow, on: heldRow.collectedOn, kind: "DEPOSIT", method: "CASH" } : entry;
    if (!first && eventIds.includes(id)) throw idTaken();
    if (!first) continue;
    const isSame =
      first.memberId === memberId && first.amountKobo === amount && toDay(first.on) === collectedOn;
    if (!isSame || first.kind !== "DEPOSIT" || first.method !== "CASH") throw idTaken();
    fates.set(id, fateOf(entry, heldRow));
  }
  return fates;
}

/** Those of the members that are in scope, deleted ones too. In id order, so that two sheets cannot deadlock. */
async function lockSavers({ tx, actor }: Context, ids: string[]): Promise<Map<string, Member>> {
  const members = await tx.$queryRaw<Member[]>`
    SELECT * FROM "Member" WHERE id = ANY (${ids}::uuid[]) AND ${bookCondition(actor, `"officerId"`)}
    ORDER BY id FOR NO KEY UPDATE`;
  return new Map(members.map((member) => [member.id, member]));
}

function causeToHoldDeposit(context: Context, member: Member, input: SheetInput): Cause | null {
  if (!context.company.savingsEnabled) return "SAVINGS_OFF";
  return member.deletedAt ? "MEMBER_DELETED" : causeInDate(context, input);
}

/** Posts the deposits that can post, and returns their receipts with those that must wait in suspense. */
export async function takeDeposits(
  context: Context,
  input: SheetInput,
  deposits: readonly SheetDeposit[],
): Promise<{ receipts: { id: string; receiptNumber: string | null }[]; holds: Hold[] }> {
  if (deposits.length === 0) return { receipts: [], holds: [] };
  const { tx, actor } = context;
  const memberIds = [...new Set(deposits.map(({ memberId }) => memberId))];
  const members = await lockSavers(context, memberIds);
  const moved = await requireMembersOnceHeld(
    context,
    memberIds.filter((id) => !members.has(id)),
  );
  const cash = {
    ...({ book: "SAVINGS", kind: "DEPOSIT", method: "CASH", account: "STAFF_CASH" } as const),
    ...{ on: input.collectedOn, batchId: input.id, reason: input.reason },
    ...{ staffId: actor.id, enteredById: actor.id },
  };

  const [entries, holds]: [NewEntry[], Hold[]] = [[], []];
  for (const row of deposits.filter(({ amount }) => amount > 0n)) {
    const { id, memberId, amount } = row;
    const member = members.get(memberId);
    if (!member) {
      const whose = found(moved.get(memberId), "member");
      holds.push({ row, whose, cause: whose.cause, needsAdmin: whose.supervisorId !== actor.supervisorId });
      continue;
    }
    const cause = causeToHoldDeposit(context, member, input);
    if (cause) holds.push({ row, whose: { borrowerName: fullName(member) }, cause });
    else entries.push({ ...cash, id, memberId, amountKobo: amount, changeKobo: amount });
  }
  const receipts = await postToPassbooks(tx, entries);
  for (const entry of receipts) auditEntry(context, found(members.get(entry.memberId), "member"), entry);
  return { receipts, holds };
}
