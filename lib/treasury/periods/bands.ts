import { raw, sql, type Sql } from "@/lib/platform/db";

/** The first day overdue of every band that a report or the provision tells apart. */
const BAND_STARTS = raw(`'{1,2,8,31,61,91}'::int[]`);

/** A number of days overdue, as the start of its band. Null when it is not late. */
export function bandOf(days: Sql): Sql {
  return sql`(${BAND_STARTS})[width_bucket(${days}, ${BAND_STARTS})]`;
}
