// What every new entry goes through: its id is looked up first, and its posting is audited.
import type { Plan } from "@/lib/corrections/define";
import { idTaken } from "@/lib/corrections/events";
import type { Member, PassbookEntry } from "@/lib/db/generated/client";
import { unsafeUnscoped } from "@/lib/db/transaction";
import { toDay } from "@/lib/lending/days";
import { toNaira } from "@/lib/lending/money";
import type { Context } from "@/lib/operation/context";
import { isBookInScope } from "@/lib/policy/scope";
import { claimIds } from "@/lib/repayments/already-posted";
import { fullName } from "@/lib/staff/view";
import type { EntryKind } from "./books";
import { postToPassbooks, type NewEntry } from "./post";
import { ENTRIES, ENTRY_COLUMNS, toEntryView, type EntryRow, type EntryView } from "./view";

export type Holder = Pick<Member, "id" | "firstName" | "lastName" | "code" | "officerId">;

export function subjectOfMember(member: Holder): Plan["subject"] {
  return { loanId: null, memberId: member.id, label: fullName(member), officerId: member.officerId };
}

/** The entries behind claimed ids. Whoever took the money may read them, wherever the member is now. */
export async function entriesNamed({ tx, actor }: Context, ids: readonly string[]): Promise<EntryRow[]> {
  if (ids.length === 0) return [];
  const rows = await unsafeUnscoped(
    tx,
    () => tx.$queryRaw<EntryRow[]>`SELECT ${ENTRY_COLUMNS} FROM ${ENTRIES} WHERE e.id = ANY (${ids}::uuid[])`,
  );
  if (rows.some(({ staffId, officerId }) => staffId !== actor.id && !isBookInScope(actor, officerId)))
    throw idTaken("id");
  return rows;
}

/** Call it before any other check, so that a retry gets its first result whatever has happened since. */
export async function alreadyEntered(
  context: Context,
  id: string,
  isSame: (first: EntryRow) => boolean,
): Promise<EntryView | null> {
  const isUsedElsewhere = Object.values(await claimIds(context, [id])).flat().length > 0;
  const [first] = await entriesNamed(context, [id]);
  if (first ? !isSame(first) : isUsedElsewhere) throw idTaken("id");
  return first ? toEntryView(first) : null;
}

const ACTIONS: Partial<Record<EntryKind, string>> = {
  DEPOSIT: "savings.deposited",
  WITHDRAWAL: "savings.withdrawn",
  ARREARS: "savings.paidArrears",
  PURCHASE: "shares.purchased",
  REDEMPTION: "shares.redeemed",
};

export function holderRecord(member: Holder): { id: string; label: string } {
  return { id: member.id, label: `${fullName(member)} (${member.code})` };
}

export function auditEntry({ audit }: Context, member: Holder, entry: PassbookEntry, more?: object): void {
  const { receiptNumber, method, reference, reason, priceKobo } = entry;
  const holding = priceKobo
    ? { shares: Math.abs(entry.shareChange), price: toNaira(priceKobo), sharesHeld: Number(entry.shares) }
    : { balance: toNaira(entry.balanceKobo) };
  audit(ACTIONS[entry.kind as EntryKind] ?? entry.kind, {
    record: holderRecord(member),
    after: {
      ...{ receiptNumber, amount: toNaira(entry.amountKobo), on: toDay(entry.on), method, reference },
      ...holding,
      ...more,
    },
    reason,
  });
}

/** Posts one entry of a locked member's, with its audit row. */
export async function enter(
  context: Context,
  member: Holder,
  entry: Omit<NewEntry, "memberId" | "staffId" | "enteredById"> & { staffId?: string },
  authority?: object,
): Promise<void> {
  const { id } = context.actor;
  const posted = await postToPassbooks(context.tx, [
    { memberId: member.id, staffId: id, enteredById: id, ...entry },
  ]);
  for (const row of posted) auditEntry(context, member, row, authority);
}
