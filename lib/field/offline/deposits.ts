// The savings column of a sheet, and the changes that a tap makes to it.
import type { UnionSheet } from "@/lib/field/sheets/sheet";
import { sumKobo, toKobo, type Kobo } from "@/lib/lending/money";
import { entriesMissingFrom, withArrival, type Draft, type Entry, type Mark } from "./entries";

export interface Saver {
  memberId: string;
  name: string;
  /** With what this phone has yet to send. Null when their savings have left the sheet since a deposit was entered. */
  savedKobo: Kobo | null;
}

/** By member. Empty for a company that has no savings. */
export function saversOf(sheet: UnionSheet, entries: readonly Entry[], draft?: Draft): Map<string, Saver> {
  const unsent = entriesMissingFrom(sheet, entries).flatMap(({ body }) => body.deposits ?? []);
  const savers = new Map<string, Saver>();
  for (const { id: memberId, name, savings } of sheet.members) {
    const takenKobo = sumKobo(unsent, (row) => (row.memberId === memberId ? toKobo(row.amount) : 0n));
    if (savings) savers.set(memberId, { memberId, name, savedKobo: toKobo(savings) + takenKobo });
  }
  for (const { memberId, name } of Object.values(draft?.deposits ?? {}))
    if (!savers.has(memberId)) savers.set(memberId, { memberId, name, savedKobo: null });
  return savers;
}

export function withDeposit(draft: Draft, { memberId, name }: Saver, typed: string): Draft {
  const mark = { ...draft.deposits?.[memberId], memberId, name, typed };
  return { ...withArrival(draft, memberId), deposits: { ...draft.deposits, [memberId]: mark } };
}

/** One transfer usually covers a member's loan and their savings, so a deposit starts with the loan's reference. */
export function withDepositPaidBy(draft: Draft, { memberId, name }: Saver, change: Partial<Mark>): Draft {
  const { reference } = Object.values(draft.marks).find((mark) => mark.memberId === memberId) ?? {};
  const before = draft.deposits?.[memberId];
  const mark = { memberId, name, typed: "", ...before, reference: before?.reference ?? reference, ...change };
  return { ...draft, deposits: { ...draft.deposits, [memberId]: mark } };
}

/** It leaves alone anyone absent, and any deposit already entered. */
export function withEveryoneSaving(draft: Draft, savers: Iterable<Saver>, typed: string): Draft {
  return [...savers]
    .filter(({ memberId }) => !draft.deposits?.[memberId]?.typed && !draft.absentIds.includes(memberId))
    .reduce((next, saver) => withDeposit(next, saver, typed), draft);
}
