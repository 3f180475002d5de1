// A union's sheet, and what it asks of each borrower on a given day. Pure, so that a phone can work it out offline.
import { addDays, weekdayOf, type Day, type Weekday } from "@/lib/lending/days";
import { minKobo, sumKobo, toKobo, type Kobo } from "@/lib/lending/money";
import { pendingPenalty } from "@/lib/lending/penalty";

export type DatedAmount = [on: Day, amount: string];

export interface SheetLoan {
  id: string;
  loanNumber: string;
  /** What is unpaid of each instalment up to the sheet's `until`, penalty apart. */
  unpaid: DatedAmount[];
  /** All that is owed, as of the loan's last event. */
  outstanding: string;
  /** The penalty that is charged and unpaid, and how it grows. */
  penalty: { unpaid: string; perDay: string; room: string; runsAfter: Day | null };
  /** Recent repayments. */
  paid: DatedAmount[];
  /** Taken from the member, and waiting in suspense. */
  held: string;
  /** Left out of a copy that an earlier release put on the phone, as are the other optional fields here. */
  progress?: {
    /** The number of the oldest unpaid instalment, and how many there are. */
    number: number;
    count: number;
    /** The first unpaid one that falls due from today on. */
    next: DatedAmount | null;
    /** The last few repayments, newest first. */
    lastPaid: DatedAmount[];
  };
}

export interface SheetMember {
  id: string;
  name: string;
  code: string;
  phone?: string | null;
  loans: SheetLoan[];
  /** They have a loan that another officer collects. */
  collectedElsewhere: boolean;
  /** Their balance. Left out when the company has no savings, or their account is closed. */
  savings?: string;
  /** They have left or died, and are here only for a debt, which nobody is assumed to pay. */
  closedAs?: "LEFT" | "DIED" | null;
}

export interface RecordedSheet {
  id: string;
  unionId: string;
  collectedOn: Day;
  total: string;
  byName: string;
  presentCount: number;
  absentIds: string[];
  lateIds?: string[];
  isReversed?: boolean;
}

export interface UnionSheet {
  unionId: string;
  name: string;
  location: string | null;
  meetingDay: Weekday | null;
  officerId: string;
  officerName: string;
  /** For the officer who covers this union: their last day. */
  coveredUntil?: Day;
  /** When the server made it, and the last day that it covers. */
  asOf: string;
  until: Day;
  /** Marks the payments that these figures include. It is sent back with the collections. */
  seen?: string;
  members: SheetMember[];
  /** The sheets that these figures already include. */
  recorded: RecordedSheet[];
}

export interface Due {
  instalmentKobo: Kobo;
  arrearsKobo: Kobo;
  penaltyKobo: Kobo;
  totalKobo: Kobo;
  /** More than this becomes credit. */
  owedKobo: Kobo;
  /** Already taken on that day. */
  paidKobo: Kobo;
}

function sumWhere(amounts: readonly DatedAmount[], counts: (on: Day) => boolean): Kobo {
  return sumKobo(amounts, ([on, amount]) => (counts(on) ? toKobo(amount) : 0n));
}

/** `unsent` is cash that the server's figures lack. It comes off first, so that nobody is asked to pay twice. */
export function dueOn(loan: SheetLoan, day: Day, unsent: readonly DatedAmount[] = []): Due {
  const { perDay, room, runsAfter } = loan.penalty;
  const terms = { perDayKobo: toKobo(perDay), capKobo: toKobo(room) };
  const pendingOn = (on: Day): Kobo => pendingPenalty(terms, { chargedKobo: 0n, runsAfter }, on);
  const takenKobo = sumWhere(unsent, () => true) + toKobo(loan.held);

  // The penalty stops on the day that the loan is paid off.
  const lastTakenOn =
    unsent
      .map(([on]) => on)
      .sort()
      .at(-1) ?? day;
  const isPaidOff = lastTakenOn < day && takenKobo >= toKobo(loan.outstanding) + pendingOn(lastTakenOn);
  const pendingKobo = pendingOn(isPaidOff ? lastTakenOn : day);

  let leftKobo = takenKobo;
  const lessTaken = (kobo: Kobo): Kobo => {
    const covered = minKobo(kobo, leftKobo);
    leftKobo -= covered;
    return kobo - covered;
  };
  const arrearsKobo = lessTaken(sumWhere(loan.unpaid, (on) => on < day));
  const instalmentKobo = lessTaken(sumWhere(loan.unpaid, (on) => on === day));
  const penaltyKobo = lessTaken(toKobo(loan.penalty.unpaid) + pendingKobo);
  const owedKobo = toKobo(loan.outstanding) + pendingKobo;
  return {
    instalmentKobo,
    arrearsKobo,
    penaltyKobo,
    totalKobo: instalmentKobo + arrearsKobo + penaltyKobo,
    owedKobo: owedKobo - minKobo(owedKobo, takenKobo),
    paidKobo: sumWhere([...loan.paid, ...unsent], (on) => on === day),
  };
}

/**
 * What a member who keeps up brings on a day, and the number of that instalment. It is the one that falls due on the
 * day, or at a meeting the last that fell due since the one before. Anything older is arrears, and is never assumed.
 */
export function usualOn(
  loan: SheetLoan,
  day: Day,
  isMeeting: boolean,
): { kobo: Kobo; number: number | null } {
  const fallen = loan.unpaid.filter(([on]) => on <= day);
  const [lastOn = "", amount = "0"] = fallen.at(-1) ?? [];
  const isCurrent = lastOn === day || (isMeeting && lastOn > addDays(day, -7));
  return {
    kobo: isCurrent ? toKobo(amount) : 0n,
    number: loan.progress ? loan.progress.number + Math.max(0, fallen.length - 1) : null,
  };
}

/** The sheets for a day that have not been reversed. */
export function recordedOn({ recorded }: UnionSheet, day: Day): RecordedSheet[] {
  return recorded.filter(({ collectedOn, isReversed }) => collectedOn === day && !isReversed);
}

export function isTheirsOn({ coveredUntil }: UnionSheet, day: Day): boolean {
  return !coveredUntil || day <= coveredUntil;
}

/** A union needs a visit on its meeting day, and on any day that an instalment falls due. */
export function isCollectedOn({ meetingDay, members }: UnionSheet, day: Day): boolean {
  if (meetingDay === weekdayOf(day)) return true;
  return members.some(({ loans }) => loans.some(({ unpaid }) => unpaid.some(([on]) => on === day)));
}
