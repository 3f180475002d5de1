// What a phone keeps of a meeting. These records outlive upgrades: add optional fields, and never change a meaning.
import { v4 as newId } from "uuid";
import type { SheetResult } from "@/lib/field/sheets/record-sheet";
import type { DatedAmount, UnionSheet } from "@/lib/field/sheets/sheet";
import type { Day } from "@/lib/lending/days";
import { parseTypedAmount, sumKobo, toKobo, toNaira, type Kobo } from "@/lib/lending/money";
import type { PaymentMethod } from "@/lib/lending/payment-methods";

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
  /** Left out, it is cash. */
  method?: PaymentMethod;
  reference?: string;
}

/** A meeting in progress. */
export interface Draft extends Kept {
  on: Day;
  /** By loan. */
  marks: Record<string, Mark>;
  /** By member. */
  deposits?: Record<string, Mark>;
  absentIds: string[];
  /** Those whom the day's earlier sheets had as absent. */
  wereAbsentIds?: string[];
  /** The payments that its author knew of when they began it. */
  seen?: string;
}

/** Anything in the queue. */
export interface Queued {
  version: number;
  id: string;
  userId: string;
  recordedAt: string;
  state: "waiting" | "sent" | "refused";
  /** It has never set out, so the server cannot have it. */
  isUntried?: boolean;
  /** Why the last try failed. */
  problem?: { status: number; message: string; code?: string; fields?: Record<string, string> };
}

/** A payment or a deposit, as it is sent. */
interface Taken extends Pick<Mark, "method" | "reference"> {
  id: string;
  amount: string;
}

/** A recorded meeting. */
export interface Entry extends Kept, Queued {
  /** The request, fixed when the meeting is recorded, so that every try sends the same. */
  body: {
    id: string;
    queuedById: string;
    collectedOn: Day;
    rows: (Taken & { loanId: string })[];
    deposits?: (Taken & { memberId: string })[];
    attendance: { memberId: string; present: boolean; cameLate?: boolean }[];
    seen?: string;
    reason?: string;
  };
  /** Borrowers' names by loan, and savers' by member. */
  names: Record<string, string>;
  /** What it was made from, so that it can be corrected. */
  draft?: Draft;
  result?: SheetResult;
}

/** Only what the server is known not to have may change: anything else could end up there twice. */
export function isCorrectable({ state, isUntried, problem }: Queued): boolean {
  return state === "refused" ? problem?.code !== "ID_CONFLICT" : state === "waiting" && isUntried === true;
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

export function isBlank({ marks, deposits, absentIds, wereAbsentIds = [] }: Draft): boolean {
  const isSameRoll =
    absentIds.length === wereAbsentIds.length && absentIds.every((id) => wereAbsentIds.includes(id));
  return (
    isSameRoll && Object.values({ ...marks, ...deposits }).every((mark) => mark.typed === "" && isCash(mark))
  );
}

/** On a second sheet, money from someone whom the first had as absent means that they have come. */
export function withArrival(draft: Draft, memberId: string): Draft {
  if (!draft.wereAbsentIds?.includes(memberId)) return draft;
  return { ...draft, absentIds: draft.absentIds.filter((id) => id !== memberId) };
}

/** Nothing typed is zero. Null when it is no amount. */
export function koboOf(typed = ""): Kobo | null {
  const kobo = typed.trim() === "" ? 0n : parseTypedAmount(typed);
  return kobo !== null && kobo >= 0n ? kobo : null;
}

export function isCash(mark?: Mark): boolean {
  return (mark?.method ?? "CASH") === "CASH";
}

const referenceOf = (mark?: Mark): string => (mark?.reference ?? "").replace(/[\p{Cc}\p{Cs}]/gu, " ").trim();

export function lacksReference(mark?: Mark): boolean {
  return !isCash(mark) && Boolean(koboOf(mark?.typed)) && referenceOf(mark) === "";
}

export function isFaulty(mark?: Mark): boolean {
  return koboOf(mark?.typed) === null || lacksReference(mark);
}

export function totalOfMarks(marks: Draft["deposits"] = {}): Kobo {
  return sumKobo(Object.values(marks), ({ typed }) => koboOf(typed) ?? 0n);
}

export function draftTotal({ marks, deposits }: Draft): Kobo {
  return totalOfMarks(marks) + totalOfMarks(deposits);
}

export function entryTotal({ body }: Entry): Kobo {
  return sumKobo([...body.rows, ...(body.deposits ?? [])], ({ amount }) => toKobo(amount));
}

/** The draft with only those of its payments and deposits that pass. */
export function keepingMarks(draft: Draft, passes: (mark: Mark) => boolean): Draft {
  const keep = (marks: Draft["deposits"] = {}): Draft["marks"] =>
    Object.fromEntries(Object.entries(marks).filter(([, mark]) => passes(mark)));
  return { ...draft, marks: keep(draft.marks), deposits: keep(draft.deposits) };
}

function amountsIn(marks: Draft["deposits"] = {}): { key: string; name: string; taken: Taken }[] {
  return Object.entries(marks).flatMap(([key, mark]) => {
    const { name, typed, method } = mark;
    const kobo = koboOf(typed);
    if (kobo === null) throw new RangeError(`Not an amount: ${typed}`);
    const paidBy = !isCash(mark) && { method, reference: referenceOf(mark) };
    return kobo > 0n ? [{ key, name, taken: { id: newId(), amount: toNaira(kobo), ...paidBy } }] : [];
  });
}

export function toEntry(draft: Draft, memberIds: readonly string[], reason?: string): Entry {
  const { on, marks, deposits, absentIds, wereAbsentIds, seen, ...kept } = draft;
  const paid = amountsIn(marks);
  const saved = amountsIn(deposits);
  return {
    ...kept,
    recordedAt: new Date().toISOString(),
    state: "waiting",
    isUntried: true,
    draft,
    names: Object.fromEntries([...paid, ...saved].map(({ key, name }) => [key, name])),
    body: {
      id: draft.id,
      queuedById: draft.userId,
      collectedOn: on,
      rows: paid.map(({ key, taken }) => ({ ...taken, loanId: key })),
      ...(saved.length > 0 && {
        deposits: saved.map(({ key, taken }) => ({ ...taken, memberId: key })),
      }),
      attendance: memberIds.map((memberId) => ({
        memberId,
        present: !absentIds.includes(memberId),
        cameLate: wereAbsentIds?.includes(memberId) || undefined,
      })),
      seen,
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
