// The journal's sums as tables for a FROM clause. Closed months come from JournalMonth, and only the rest from JournalDay.
import { addDays, endOfMonth, startOfMonth, type Day } from "@/lib/lending/days";
import { sql, type Sql } from "@/lib/platform/db";

const KEYS = sql`"staffId", kind, debit, credit`;

function lastSummedBy(day: Sql): Sql {
  return sql`(SELECT coalesce(max(day), '-infinity') FROM "JournalMonth" WHERE day <= ${day})`;
}

/** Rows of ("staffId", kind, debit, credit, "amountKobo") that add up to all that was posted by a day, or ever. */
export function journalUpTo(day: Day | null): Sql {
  const to = sql`${day ?? "infinity"}::date`;
  return sql`(SELECT ${KEYS}, "soFarKobo" AS "amountKobo" FROM "JournalMonth" WHERE day = ${lastSummedBy(to)}
    UNION ALL SELECT ${KEYS}, "amountKobo" FROM "JournalDay" WHERE "postedOn" > ${lastSummedBy(to)} AND "postedOn" <= ${to})`;
}

/** The same for a period, with "postedOn". A closed month that lies wholly inside it is dated on its last day. */
export function journalByMonth(from: Day | null, to: Day): Sql {
  const firstWhole = from && (from === startOfMonth(from) ? from : addDays(endOfMonth(from), 1));
  const first = sql`${firstWhole ?? "-infinity"}::date`;
  const last = sql`${to}::date`;
  const days = sql`SELECT "postedOn", ${KEYS}, "amountKobo" FROM "JournalDay" WHERE "postedOn" <= ${last}`;
  return sql`(SELECT day AS "postedOn", ${KEYS}, "amountKobo" FROM "JournalMonth" WHERE day BETWEEN ${first} AND ${last}
    UNION ALL ${days} AND "postedOn" >= ${from ?? "-infinity"}::date AND "postedOn" < ${first}
    UNION ALL ${days} AND "postedOn" >= ${first} AND "postedOn" > ${lastSummedBy(last)})`;
}
