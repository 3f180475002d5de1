// A sheet on one day, as lines to fill in, and the changes that a tap makes to its draft.
import { dueOn, usualOn, type Due, type SheetMember, type UnionSheet } from "@/lib/field/sheets/sheet";
import { weekdayOf, type Day } from "@/lib/lending/days";
import { minKobo, sumKobo, toKobo, toNaira, type Kobo } from "@/lib/lending/money";
import { groupDigits } from "@/lib/platform/text/format";
import {
  entriesMissingFrom,
  keepingMarks,
  takenFor,
  withArrival,
  type Draft,
  type Entry,
  type Mark,
} from "./entries";

export interface Line {
  loanId: string;
  memberId: string;
  name: string;
  /** Null for a loan that has left the sheet since its cash was entered. */
  loanNumber: string | null;
  due: Due;
  /** What "Everyone paid" takes: this meeting's instalment, from someone who has paid nothing on the day. */
  usualKobo: Kobo;
  instalment?: { number: number; count: number };
  heldKobo: Kobo;
  closedAs?: SheetMember["closedAs"];
}

const NOTHING_DUE: Due = {
  instalmentKobo: 0n,
  arrearsKobo: 0n,
  penaltyKobo: 0n,
  totalKobo: 0n,
  owedKobo: 0n,
  paidKobo: 0n,
};

export function linesOf(sheet: UnionSheet, on: Day, entries: readonly Entry[], draft?: Draft): Line[] {
  const unsent = entriesMissingFrom(sheet, entries);
  const lines: Line[] = sheet.members.flatMap(({ id: memberId, name, loans, closedAs }) =>
    loans.map((loan) => {
      const due = dueOn(loan, on, takenFor(loan.id, unsent));
      const { kobo, number } = usualOn(loan, on, sheet.meetingDay === weekdayOf(on));
      return {
        loanId: loan.id,
        memberId,
        name,
        loanNumber: loan.loanNumber,
        due,
        usualKobo: due.paidKobo > 0n || closedAs ? 0n : minKobo(kobo, due.totalKobo),
        instalment: number && loan.progress ? { number, count: loan.progress.count } : undefined,
        heldKobo: toKobo(loan.held),
        closedAs,
      };
    }),
  );
  const departed = Object.entries(draft?.marks ?? {})
    .filter(([loanId]) => !lines.some((line) => line.loanId === loanId))
    .map(([loanId, { memberId, name }]) => ({
      loanId,
      memberId,
      name,
      loanNumber: null,
      due: NOTHING_DUE,
      usualKobo: 0n,
      heldKobo: 0n,
    }));
  return [...lines, ...departed];
}

/** Those who are expected at the meeting. */
export function rollOf({ members }: UnionSheet): string[] {
  return members.filter(({ closedAs }) => !closedAs).map(({ id }) => id);
}

export function withoutLoans({ members }: UnionSheet): SheetMember[] {
  return members.filter(({ loans }) => loans.length === 0);
}

export function totalDue(lines: readonly Line[], part: keyof Due = "totalKobo"): Kobo {
  return sumKobo(lines, ({ due }) => due[part]);
}

/** `12,500`, as someone would type it. */
export function asTyped(kobo: Kobo): string {
  return groupDigits(toNaira(kobo)).replace(/\.00$/, "");
}

export function withMark(draft: Draft, { loanId, memberId, name }: Line, change: Partial<Mark>): Draft {
  const mark = { memberId, name, typed: "", ...draft.marks[loanId], ...change };
  return { ...withArrival(draft, memberId), marks: { ...draft.marks, [loanId]: mark } };
}

export function withAmount(draft: Draft, line: Line, typed: string): Draft {
  return withMark(draft, line, { typed });
}

/** Those whom "Everyone paid" would fill in. It leaves alone anyone absent, and any amount already entered. */
export function unmarked(lines: readonly Line[], draft?: Draft): Line[] {
  return lines.filter(
    ({ loanId, memberId, usualKobo }) =>
      usualKobo > 0n && !draft?.marks[loanId]?.typed && !draft?.absentIds.includes(memberId),
  );
}

export function withEveryonePaid(draft: Draft, lines: readonly Line[]): Draft {
  return unmarked(lines, draft).reduce(
    (next, line) => withAmount(next, line, asTyped(line.usualKobo)),
    draft,
  );
}

/** Marking someone absent clears their amounts. One who sent their money can be ticked again, and stays absent. */
export function withAbsenceToggled(draft: Draft, memberId: string): Draft {
  const { absentIds } = draft;
  if (absentIds.includes(memberId)) return { ...draft, absentIds: absentIds.filter((id) => id !== memberId) };
  return {
    ...keepingMarks(draft, (mark) => mark.memberId !== memberId),
    absentIds: [...absentIds, memberId],
  };
}
