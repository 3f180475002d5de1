// Reports read the days that have ended from sums. Whatever the sums lack, or may have wrong, comes from the loans
// themselves in the same query, so no figure waits for the job that keeps them. All of this must run unscoped.
import { endOfMonth, type Day } from "@/lib/lending/days";
import { raw, sql, type Sql, type Tx } from "@/lib/platform/db";
import { bandOf } from "./bands";
import { flowRows, FLOWS, splitAt, within, type Days, type Flow, type Holding } from "./flows";
import { keptPositions, pastPositions, presentPositions } from "./positions";
import { todaysBook } from "./today-sums";

/** How finely sums are cut. Those of the whole company are kept only for closed months. */
export type Grain = "UNION" | "OFFICER" | "COMPANY";

export interface Summed {
  /** The last day of the latest closed month. */
  closedThrough: Day | null;
  /** The last day that has sums. */
  summedThrough: Day | null;
  /** Officers who ever held a loan that has been restated since. Their sums for open days cannot be used. */
  staleOfficerIds: string[];
}

export async function readSummed(tx: Tx): Promise<Summed> {
  const [summed] = await tx.$queryRaw<[Summed]>`/* prepared */
    SELECT app.closed_through()::text AS "closedThrough",
      (SELECT through::text FROM "SummedDays" JOIN "Company" USING ("timeZone")) AS "summedThrough",
      ARRAY(SELECT DISTINCT holder::text FROM (SELECT DISTINCT "loanId" FROM "RestatedLoan") restated, LATERAL (
        SELECT "assignedOfficerId" FROM "Loan" WHERE id = "loanId"
        UNION SELECT "holderId" FROM "FormerHolder" WHERE "subjectId" = "loanId") holders (holder)) AS "staleOfficerIds"`;
  return summed;
}

/** Narrows a holding to what these officers held. */
export function heldBy(officerIds: string[], { held, everHeld }: Holding): Holding {
  const isTheirs = sql`= ANY (${officerIds}::uuid[])`;
  return {
    held: sql`${held} AND held."officerId" ${isTheirs}`,
    everHeld: sql`${everHeld} AND l.id IN (SELECT id FROM "Loan" WHERE "assignedOfficerId" ${isTheirs}
      UNION ALL SELECT "subjectId" FROM "FormerHolder" WHERE "holderId" ${isTheirs})`,
  };
}

export function unionOf(queries: readonly (Sql | false | null)[]): Sql {
  return sql`(${queries.filter((query) => !!query).reduce((a, b) => sql`${a} UNION ALL ${b}`)})`;
}

interface Source {
  /** A SELECT and FROM over the sums, as `held`. */
  sums: Sql;
  /** The same columns, from the loans. */
  unsummed: (days: Days, isClosed: boolean, holding: Holding) => Sql;
}

function pieceTogether(summed: Summed, days: Days, grain: Grain, holding: Holding, source: Source): Sql {
  const { closedThrough, summedThrough, staleOfficerIds } = summed;
  const [known, unknown] = splitAt(days, summedThrough);
  const [closed, open] = splitAt(known, closedThrough);
  const [unknownClosed, unknownOpen] = splitAt(unknown, closedThrough);
  const sumsOf = (some: Days, cut: Grain): Sql =>
    sql`${source.sums} WHERE grain = ${cut} AND ${within(some, sql`held.day`)} AND ${holding.held}`;
  const openGrain = grain === "COMPANY" ? "OFFICER" : grain;
  return unionOf([
    closed && sumsOf(closed, grain),
    open && sql`${sumsOf(open, openGrain)} AND held."officerId" <> ALL (${staleOfficerIds}::uuid[])`,
    open && staleOfficerIds.length > 0 && source.unsummed(open, false, heldBy(staleOfficerIds, holding)),
    unknownClosed && source.unsummed(unknownClosed, true, holding),
    unknownOpen && source.unsummed(unknownOpen, false, holding),
  ]);
}

/** A table with the columns of `flowRows`. */
export function flowsIn(summed: Summed, flow: Flow, days: Days, grain: Grain, holding: Holding): Sql {
  const amounts = raw(FLOWS[flow].map((column) => `"${column}"`).join(", "));
  return pieceTogether(summed, days, grain, holding, {
    sums: sql`SELECT day, "officerId", "unionId", "loanTypeId", "staffId", ${amounts} FROM "DaySum" held`,
    unsummed: (...part) => flowRows(flow, ...part),
  });
}

/** Each loan's position at the end of a day before today. */
export function positionsOn(day: Day, isClosed: boolean, { held, everHeld }: Holding): Sql {
  return isClosed && day === endOfMonth(day)
    ? sql`(SELECT * FROM ${keptPositions(day)} held WHERE ${held})`
    : pastPositions(day, sql`${everHeld} AND ${held}`);
}

export const BOOK_COLUMNS = sql`day, "officerId", "unionId", "loanTypeId", "oldestDueOn", "isRescheduled", "keptDaysOverdue",
  loans, "principalOutstandingKobo"`;

/** A query that sums a table of one day's positions into BOOK_COLUMNS. Each loan becomes only as late as its band's start. */
export function inBands(
  positions: Sql,
  day: Day,
  grain: Grain,
  keptDaysOverdue = sql`"keptDaysOverdue"`,
): Sql {
  const on = sql`${day}::date`;
  const only = (isKept: boolean, column: string): Sql => raw(`${isKept ? "" : "NULL::uuid AS "}"${column}"`);
  return sql`SELECT ${on} AS day, ${only(grain !== "COMPANY", "officerId")}, ${only(grain === "UNION", "unionId")},
      ${only(grain !== "COMPANY", "loanTypeId")}, ${on} - ${bandOf(sql`${on} - "oldestDueOn"`)} AS "oldestDueOn", "isRescheduled",
      ${bandOf(keptDaysOverdue)} AS "keptDaysOverdue", count(*) AS loans, sum("principalOutstandingKobo")::bigint AS "principalOutstandingKobo"
    FROM ${positions} positions GROUP BY 2, 3, 4, 5, 6, 7`;
}

/** The portfolio at the end of a day, as a table with BOOK_COLUMNS. Today's lacks `keptDaysOverdue`, which only a provision needs. */
export function bookOn(
  summed: Summed,
  day: Day,
  today: Day,
  grain: Grain,
  holding: Holding & { everStaff: (column: string) => Sql },
): Sql {
  if (day >= today && grain !== "UNION")
    return sql`(SELECT ${BOOK_COLUMNS} FROM (SELECT *, NULL::uuid AS "unionId", NULL::int AS "keptDaysOverdue"
      FROM ${todaysBook(today, holding.everStaff)} book) held WHERE ${holding.held})`;
  if (day >= today) {
    const positions = sql`(SELECT * FROM ${presentPositions(today)} held WHERE ${holding.held})`;
    return sql`(${inBands(positions, today, grain, sql`NULL::int`)})`;
  }
  const known = day === endOfMonth(day) ? summed : { ...summed, summedThrough: null };
  return pieceTogether(known, { from: day, to: day }, grain, holding, {
    sums: sql`SELECT ${BOOK_COLUMNS} FROM "MonthEndSum" held`,
    unsummed: (_, isClosed, narrowed) => inBands(positionsOn(day, isClosed, narrowed), day, grain),
  });
}
