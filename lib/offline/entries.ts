// What a phone keeps of a meeting. These records outlive upgrades: add optional fields, and never change a meaning.
import { v4 as newId } from "uuid";
import type { SheetResult } from "@/lib/collections/record-sheet";
import type { DatedAmount, UnionSheet } from "@/lib/collections/sheet";
import type { Day } from "@/lib/lending/days";
import { parseTypedAmount, sumKobo, toKobo, toNaira, type Kobo } from "@/lib/lending/money";

export const FORMAT_VERSION = 1;

interface Kept {
  version: number;
  /** The sheet's id, from its first mark to its arrival. */
  id: string;
  userId: string;
  unionId: string;
  unionName: string;
}

/** It names its member, so that the cash is still shown and sent if the loan leaves the sheet meanwhile. */
export interface Mark {
  memberId: string;
  name: string;
  typed: string;
}

/** A meeting in progress. A user has at most one for each union. */
export interface Draft extends Kept {
  on: Day;
  /** By loan. */
  marks: Record<string, Mark>;
  absentIds: string[];
}

/** A recorded meeting. */
export interface Entry extends Kept {
  recordedAt: string;
  /** The request, fixed when the meeting is recorded, so that every try sends the same. */
  body: {
    id: string;
    queuedById: string;
    collectedOn: Day;
    rows: { id: string; loanId: string; amount: string }[];
    attendance: { memberId: string; present: boolean }[];
    reason?: string;
  };
  /** Borrowers' names, by loan. */
  names: Record<string, string>;
  state: "waiting" | "sent" | "refused";
  /** Why the last try failed. */
  problem?: { status: number; message: string };
  result?: SheetResult;
}

export function newDraft(userId: string, { unionId, name }: UnionSheet, on: Day): Draft {
  return {
    version: FORMAT_VERSION,
    id: newId(),
    userId,
    unionId,
    unionName: name,
    on,
    marks: {},
    absentIds: [],
  };
}

export function isBlank({ marks, absentIds }: Draft): boolean {
  return absentIds.length === 0 && Object.values(marks).every(({ typed }) => typed === "");
}

/** Nothing typed is zero. Null when it is no amount. */
export function koboOf(typed = ""): Kobo | null {
  const kobo = typed.trim() === "" ? 0n : parseTypedAmount(typed);
  return kobo !== null && kobo >= 0n ? kobo : null;
}

export function draftTotal({ marks }: Draft): Kobo {
  return sumKobo(Object.values(marks), ({ typed }) => koboOf(typed) ?? 0n);
}

export function entryTotal({ body }: Entry): Kobo {
  return sumKobo(body.rows, ({ amount }) => toKobo(amount));
}

export function toEntry(draft: Draft, memberIds: readonly string[], reason?: string): Entry {
  const { on, marks, absentIds, ...kept } = draft;
  const paid = Object.entries(marks).flatMap(([loanId, { name, typed }]) => {
    const kobo = koboOf(typed);
    if (kobo === null) throw new RangeError(`Not an amount: ${typed}`);
    return kobo > 0n ? [{ loanId, name, amount: toNaira(kobo) }] : [];
  });
  return {
    ...kept,
    recordedAt: new Date().toISOString(),
    state: "waiting",
    names: Object.fromEntries(paid.map(({ loanId, name }) => [loanId, name])),
    body: {
      id: draft.id,
      queuedById: draft.userId,
      collectedOn: on,
      rows: paid.map(({ loanId, amount }) => ({ id: newId(), loanId, amount })),
      attendance: memberIds.map((memberId) => ({ memberId, present: !absentIds.includes(memberId) })),
      reason,
    },
  };
}

/** The entries for this union that its figures do not include yet. */
export function entriesMissingFrom(sheet: UnionSheet, entries: readonly Entry[]): Entry[] {
  return entries.filter(
    ({ id, unionId }) => unionId === sheet.unionId && !sheet.recorded.some((known) => known.id === id),
  );
}

export function takenFor(loanId: string, entries: readonly Entry[]): DatedAmount[] {
  return entries.flatMap(({ body }) =>
    body.rows
      .filter((row) => row.loanId === loanId)
      .map(({ amount }): DatedAmount => [body.collectedOn, amount]),
  );
}
