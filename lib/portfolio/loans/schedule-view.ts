import type { Instalment } from "@/generated/prisma/client";
import { loanApr } from "@/lib/lending/apr";
import { toDay, type Day } from "@/lib/lending/days";
import { sumKobo, toNaira, type Kobo } from "@/lib/lending/money";
import type { ScheduledInstalment } from "@/lib/lending/schedule";
import type { Unit } from "@/lib/lending/terms";
import type { LoanTerms } from "./terms";

export interface InstalmentView {
  number: number;
  scheduleNumber: number;
  dueOn: Day;
  principal: string;
  interest: string;
  fee: string;
  penalty: string;
  total: string;
  paid: string;
  waived: string;
  /** Moved to a later schedule by a reschedule. */
  carried: string;
  outstanding: string;
  settledOn: Day | null;
}

/** What the loan costs as agreed, before any penalty or reschedule. */
export interface Cost {
  totalInterest: string;
  /** Interest and the processing fee. */
  totalCost: string;
  /** Principal and interest. */
  totalRepayable: string;
  aprPercent: string | null;
}

export function toInstalmentView(row: Omit<Instalment, "loanId">, pendingPenaltyKobo: Kobo): InstalmentView {
  const penaltyKobo = row.penaltyKobo + pendingPenaltyKobo;
  return {
    number: row.number,
    scheduleNumber: row.scheduleNumber,
    dueOn: toDay(row.dueOn),
    principal: toNaira(row.principalKobo),
    interest: toNaira(row.interestKobo),
    fee: toNaira(row.feeKobo),
    penalty: toNaira(penaltyKobo),
    total: toNaira(row.principalKobo + row.interestKobo + row.feeKobo + penaltyKobo),
    paid: toNaira(row.paidKobo),
    waived: toNaira(row.waivedKobo),
    carried: toNaira(row.carriedKobo),
    outstanding: toNaira(row.outstandingKobo + pendingPenaltyKobo),
    settledOn: pendingPenaltyKobo > 0n ? null : toDay(row.settledOn),
  };
}

/** `pendingPenaltyKobo` has built up since the last event, and joins the last instalment. */
export function toScheduleView(
  rows: readonly Omit<Instalment, "loanId">[],
  pendingPenaltyKobo: Kobo,
): InstalmentView[] {
  return rows.map((row, index) => toInstalmentView(row, index === rows.length - 1 ? pendingPenaltyKobo : 0n));
}

export function toPreviewView(schedule: readonly ScheduledInstalment[]): InstalmentView[] {
  const nothing = {
    fee: "0.00",
    penalty: "0.00",
    paid: "0.00",
    waived: "0.00",
    carried: "0.00",
    settledOn: null,
  };
  return schedule.map(({ dueOn, principalKobo, interestKobo }, index) => {
    const total = toNaira(principalKobo + interestKobo);
    const amounts = {
      principal: toNaira(principalKobo),
      interest: toNaira(interestKobo),
      total,
      outstanding: total,
    };
    return { number: index + 1, scheduleNumber: 1, dueOn, ...amounts, ...nothing };
  });
}

export function costOf(terms: LoanTerms, disbursedOn: Day, schedule: readonly ScheduledInstalment[]): Cost {
  const interestKobo = sumKobo(schedule, (row) => row.interestKobo);
  return {
    totalInterest: toNaira(interestKobo),
    totalCost: toNaira(interestKobo + terms.feeKobo),
    totalRepayable: toNaira(interestKobo + terms.principalKobo),
    aprPercent:
      schedule.length > 0 ? loanApr({ ...terms, unit: terms.unit as Unit, disbursedOn }, schedule) : null,
  };
}
