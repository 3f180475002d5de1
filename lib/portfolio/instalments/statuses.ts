// Each status filter in SQL. These are the twins of `instalmentStatus`.
import { addDays, type Day } from "@/lib/lending/days";
import { sql, type Sql } from "@/lib/platform/db";
import { IS_RUNNING } from "@/lib/portfolio/loans/fragments";
import type { STATUS_FILTERS } from "./schemas";

export interface StatusRule {
  /** What must be true of the loan `l`, and of the instalment `i`. */
  loan?: Sql;
  instalment?: Sql;
  /** Such an instalment falls due within these. */
  from?: Day;
  to?: Day;
  /** The same, read from its loan. Left out, it is the loan's first or last due date. */
  earliest?: Sql;
  latest?: Sql;
}

export function ruleOf(status: (typeof STATUS_FILTERS)[number], today: Day): StatusRule {
  const unpaid = {
    loan: IS_RUNNING,
    instalment: sql`i."outstandingKobo" > 0`,
    earliest: sql`l."oldestDueOn"`,
  };
  return {
    UNPAID: unpaid,
    OVERDUE: { ...unpaid, to: addDays(today, -1) },
    DUE_TODAY: { ...unpaid, from: today, to: today },
    UPCOMING: { ...unpaid, from: addDays(today, 1) },
    WRITTEN_OFF: { ...unpaid, loan: sql`l.status = 'WRITTEN_OFF'` },
    PAID: {
      instalment: sql`i."outstandingKobo" = 0 AND i."paidKobo" > 0 AND i."carriedKobo" = 0`,
      // Payments go to the oldest first.
      latest: sql`coalesce(l."oldestDueOn", l."lastDueOn")`,
    },
    RESCHEDULED: { loan: sql`l."rescheduledOn" IS NOT NULL`, instalment: sql`i."carriedKobo" > 0` },
  }[status];
}
