// The journal's sums as tables for a FROM clause. Their rows are parts to be added up, and some are negative.
// JournalMonth has all that was posted up to each closed month, JournalRunning each month, and JournalDay each day.
import { addDays, endOfMonth, startOfMonth, type Day } from "@/lib/lending/days";
import { sql, type Sql } from "@/lib/platform/db";

const KEYS = sql`"staffId", kind, debit, credit`;

/** What a month's sum has beyond one of its days, to be taken off again. For today that is nothing. */
function laterInMonth(day: Day): Sql {
  return sql`${KEYS}, -"amountKobo" FROM "JournalDay" WHERE "postedOn" > ${day}::date AND "postedOn" <= ${endOfMonth(day)}::date`;
}

/** Rows of ("staffId", kind, debit, credit, "amountKobo") that add up to all that was posted by a day, or ever. */
export function journalUpTo(day: Day | null): Sql {
  const lastClosed = sql`(SELECT coalesce(max(day), '-infinity') FROM "JournalMonth" WHERE day <= ${day ?? "infinity"}::date)`;
  return sql`(SELECT ${KEYS}, "soFarKobo" AS "amountKobo" FROM "JournalMonth" WHERE day = ${lastClosed}
    UNION ALL SELECT ${KEYS}, "amountKobo" FROM "JournalRunning"
      WHERE day > ${lastClosed} AND day <= ${day ? endOfMonth(day) : "infinity"}::date
    ${day ? sql`UNION ALL SELECT ${laterInMonth(day)}` : sql``})`;
}

/** The same for a period, with "postedOn". A month that starts inside it is dated on its last day inside it. */
export function journalByMonth(from: Day | null, to: Day): Sql {
  const firstWhole = from && (from === startOfMonth(from) ? from : addDays(endOfMonth(from), 1));
  const first = sql`${firstWhole ?? "-infinity"}::date`;
  const last = sql`${to}::date`;
  const days = sql`SELECT "postedOn", ${KEYS}, "amountKobo" FROM "JournalDay"
    WHERE "postedOn" >= ${from ?? "-infinity"}::date AND "postedOn" < ${first} AND "postedOn" <= ${last}`;
  if (firstWhole && firstWhole > to) return sql`(${days})`;
  return sql`(${days}
    UNION ALL SELECT least(day, ${last}), ${KEYS}, "amountKobo" FROM "JournalRunning" WHERE day BETWEEN ${first} AND ${endOfMonth(to)}::date
    UNION ALL SELECT ${last}, ${laterInMonth(to)})`;
}
