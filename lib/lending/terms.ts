import type { Day, Weekday } from "./days";
import type { Kobo, Micros } from "./money";

export const UNITS = ["DAY", "WEEK", "MONTH"] as const;
export const INTEREST_METHODS = ["FLAT", "DECLINING_EQUAL_INSTALMENTS", "DECLINING_EQUAL_PRINCIPAL"] as const;
export const DAY_COUNTS = ["PERIODIC", "ACTUAL_365"] as const;

export type Unit = (typeof UNITS)[number];
export type InterestMethod = (typeof INTEREST_METHODS)[number];
export type DayCount = (typeof DAY_COUNTS)[number];

export const MAX_INSTALMENTS = 1000;
export const MAX_EVERY = 366;
export const PERIODS_A_YEAR: Record<Unit, number> = { DAY: 365, WEEK: 52, MONTH: 12 };
export const DAYS_A_UNIT: Record<Unit, number> = { DAY: 1, WEEK: 7, MONTH: 30 };

export interface Period {
  every: number;
  unit: Unit;
}

export interface Calendar {
  closedWeekdays: readonly Weekday[];
  holidays: ReadonlySet<Day>;
}

export interface DateTerms extends Period {
  instalments: number;
  disbursedOn: Day;
  firstDueOn: Day | null;
  /** Given only when due dates skip non-working days. */
  calendar?: Calendar;
}

export interface Terms extends DateTerms {
  principalKobo: Kobo;
  method: InterestMethod;
  annualRateMicros: Micros;
  dayCount: DayCount;
  instalmentMultipleKobo: Kobo | null;
}

/** Terms that give no usable schedule. `field` names the input to change. */
export class TermsError extends Error {
  override name = "TermsError";

  constructor(
    readonly field: "instalments" | "firstDueOn",
    message: string,
  ) {
    super(message);
  }
}
