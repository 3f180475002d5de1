import type { Day } from "./days";
import { noParts, PARTS, totalOf, type Parts } from "./events";
import { minKobo, type Kobo } from "./money";

/** What is due always equals unpaid + paid + waived + carried. */
export interface InstalmentState {
  /** From 1, and running on through later schedules. */
  number: number;
  /** 1 for the schedule fixed at disbursement, and one more for each reschedule. */
  scheduleNumber: number;
  dueOn: Day;
  due: Parts;
  unpaid: Parts;
  paidKobo: Kobo;
  paidOnTimeKobo: Kobo;
  waivedKobo: Kobo;
  /** Moved to a later schedule by a reschedule. */
  carriedKobo: Kobo;
  /** The part of `due.principal` that is a refund owed back. */
  refundKobo: Kobo;
  /** The day on which nothing was left unpaid. */
  settledOn: Day | null;
}

export function openInstalment(
  number: number,
  scheduleNumber: number,
  dueOn: Day,
  due: Parts,
): InstalmentState {
  return {
    number,
    scheduleNumber,
    dueOn,
    due,
    unpaid: { ...due },
    paidKobo: 0n,
    paidOnTimeKobo: 0n,
    waivedKobo: 0n,
    carriedKobo: 0n,
    refundKobo: 0n,
    settledOn: null,
  };
}

export function addDue(instalment: InstalmentState, part: keyof Parts, amountKobo: Kobo): void {
  if (amountKobo === 0n) return;
  instalment.due[part] += amountKobo;
  instalment.unpaid[part] += amountKobo;
  instalment.settledOn = null;
}

/**
 * Takes up to `amountKobo` off the unpaid parts, oldest instalment first, and returns what it took.
 * `record` is told how much came off each instalment.
 */
export function takeOldestFirst(
  instalments: readonly InstalmentState[],
  { amountKobo, on, parts = PARTS }: { amountKobo: Kobo; on: Day; parts?: readonly (keyof Parts)[] },
  record: (instalment: InstalmentState, takenKobo: Kobo) => void,
): Parts {
  const taken = noParts();
  let left = amountKobo;
  for (const instalment of instalments) {
    if (left === 0n) break;
    if (instalment.settledOn !== null) continue;
    const before = left;
    for (const part of parts) {
      if (instalment.unpaid[part] === 0n) continue;
      const share = minKobo(left, instalment.unpaid[part]);
      instalment.unpaid[part] -= share;
      taken[part] += share;
      left -= share;
    }
    if (left < before) record(instalment, before - left);
    if (totalOf(instalment.unpaid) === 0n) instalment.settledOn = on;
  }
  return taken;
}

export function unpaidParts(instalments: readonly InstalmentState[]): Parts {
  const sum = noParts();
  for (const { unpaid } of instalments) for (const part of PARTS) sum[part] += unpaid[part];
  return sum;
}
