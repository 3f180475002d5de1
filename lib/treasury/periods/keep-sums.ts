// Writes the sums that read-sums.ts reads. A close sums its own months, and a job sums each other day once it has ended.
import { addDays, dayIn, endOfMonth, toDay, type Day } from "@/lib/lending/days";
import { raw, sql, unsafeDatabase, unsafeTransaction, type Sql, type Tx } from "@/lib/platform/db";
import { daysFrom, EVERYONE, flowRows, FLOWS, splitAt, within, type Days, type Flow } from "./flows";
import { BOOK_COLUMNS, heldBy, inBands, positionsOn, readSummed, unionOf } from "./read-sums";
import { MANY_NOTES } from "./today-sums";

export const FIRST_DAY = "1900-01-01";
const TIMEOUT_MS = 3_600_000;
/** How far apart the clocks of the app's copies may be. */
const CLOCK_MARGIN_MS = 600_000;

export const AMOUNTS: readonly string[] = Object.values(FLOWS).flat();
const listOf = (columns: readonly string[]): Sql => raw(columns.join(", "));

export function monthEnds(from: Day, to: Day): Day[] {
  const ends: Day[] = [];
  for (let end = endOfMonth(from); end <= to; end = endOfMonth(addDays(end, 1))) ends.push(end);
  return ends;
}

const GRAIN = sql`CASE WHEN GROUPING("unionId") = 0 THEN 'UNION' WHEN GROUPING("officerId") = 0 THEN 'OFFICER' ELSE 'COMPANY' END`;

/** `officer` is the columns that an officer's rows are cut by. An open day has no company rows, as each officer's may be redone alone. */
function grains(officer: Sql, isClosed: boolean): Sql {
  return sql`GROUPING SETS ((${officer}, "unionId"), (${officer}) ${raw(isClosed ? ", ()" : "")})`;
}

const holdingOf = (officerIds: string[] | null): typeof EVERYONE =>
  officerIds ? heldBy(officerIds, EVERYONE) : EVERYONE;

/** A query for the rows that DaySum should hold. */
export function daySums(days: Days, isClosed: boolean, officerIds: string[] | null = null): Sql {
  const keys = sql`day, "officerId", "unionId", "loanTypeId", "staffId"`;
  const flows = (Object.keys(FLOWS) as Flow[]).map((flow) => {
    const own: readonly string[] = FLOWS[flow];
    const amounts = AMOUNTS.map(
      (name) => `${own.includes(name) ? `sum("${name}")` : "0"}::bigint AS "${name}"`,
    );
    return sql`SELECT ${keys}, ${listOf(amounts)}
      FROM (${flowRows(flow, days, isClosed, holdingOf(officerIds))}) flow GROUP BY ${keys}`;
  });
  return sql`SELECT ${GRAIN} AS grain, ${keys}, ${listOf(AMOUNTS.map((name) => `sum("${name}") AS "${name}"`))}
    FROM ${unionOf(flows)} flows GROUP BY day, ${grains(sql`"officerId", "loanTypeId", "staffId"`, isClosed)}`;
}

/** A query for the rows that MonthEndSum should hold. */
export function monthEndSums(day: Day, isClosed: boolean, officerIds: string[] | null = null): Sql {
  const band = sql`"oldestDueOn", "isRescheduled", "keptDaysOverdue"`;
  return sql`SELECT ${GRAIN} AS grain, day, "officerId", "unionId", "loanTypeId", ${band},
      sum(loans) AS loans, sum("principalOutstandingKobo") AS "principalOutstandingKobo"
    FROM (${inBands(positionsOn(day, isClosed, holdingOf(officerIds)), day, "UNION")}) bands
    GROUP BY day, ${band}, ${grains(sql`"officerId", "loanTypeId"`, isClosed)}`;
}

/** The part of these days from the first loan on. */
export async function sinceLendingBegan(tx: Tx, days: Days | null): Promise<Days | null> {
  const [{ first }] = await tx.$queryRaw<[{ first: Date | null }]>`
    SELECT least((SELECT min("postedOn") FROM "JournalDay"), (SELECT min("disbursedOn") FROM "Loan"),
      (SELECT min(day) FROM "ClosedDue")) AS first`;
  return first && splitAt(days, addDays(toDay(first), -1))[1];
}

async function forget(tx: Tx, days: Days, officerIds: string[] | null): Promise<void> {
  const isTheirs = officerIds ? sql`"officerId" = ANY (${officerIds}::uuid[])` : sql`true`;
  const isReplaced = sql`grain IN ('UNION', 'OFFICER', 'COMPANY') AND ${within(days, sql`day`)} AND ${isTheirs}`;
  await tx.$executeRaw`DELETE FROM "DaySum" WHERE ${isReplaced}`;
  await tx.$executeRaw`DELETE FROM "MonthEndSum" WHERE ${isReplaced}`;
}

/** Replaces the sums of some days, for everyone or for some officers. Rows that are read together are stored together. */
async function sum(tx: Tx, days: Days | null, isClosed: boolean, officerIds: string[] | null): Promise<void> {
  if (days) await forget(tx, days, officerIds);
  const lending = await sinceLendingBegan(tx, days);
  if (!lending) return;
  await tx.$executeRaw`
    INSERT INTO "DaySum" (grain, day, "officerId", "unionId", "loanTypeId", "staffId", ${listOf(AMOUNTS.map((name) => `"${name}"`))})
    ${daySums(lending, isClosed, officerIds)} ORDER BY 1, 2`;
  for (const end of monthEnds(lending.from, lending.to))
    await tx.$executeRaw`INSERT INTO "MonthEndSum" (grain, ${BOOK_COLUMNS}) ${monthEndSums(end, isClosed, officerIds)} ORDER BY 1`;
}

const dayAfter = (day: Day | null): Day => (day ? addDays(day, 1) : FIRST_DAY);

/** Whoever writes sums holds this row, so they take turns. */
async function lockSums(tx: Tx): Promise<void> {
  await tx.$executeRaw`SELECT FROM "SummedDays" FOR UPDATE`;
}

/** False while a close or another copy of the app is writing sums. If one has done so since the snapshot, this starts again. */
async function tryLockSums(tx: Tx): Promise<boolean> {
  return (await tx.$executeRaw`SELECT FROM "SummedDays" FOR UPDATE SKIP LOCKED`) > 0;
}

async function markSummed(tx: Tx, through: Day | null): Promise<void> {
  await tx.$executeRaw`UPDATE "SummedDays" SET through = ${through}::date, "timeZone" = (SELECT "timeZone" FROM "Company")`;
}

/** For a close, once it has kept its positions and posted its provision. It must run unscoped. */
export async function sumClosedMonths(tx: Tx, from: Day | null, to: Day): Promise<void> {
  await lockSums(tx);
  const { summedThrough } = await readSummed(tx);
  const unsummed = dayAfter(summedThrough);
  await sum(tx, daysFrom(from && from > unsummed ? unsummed : (from ?? FIRST_DAY), to), true, null);
  await markSummed(tx, summedThrough && summedThrough > to ? summedThrough : to);
  await tx.$executeRaw`CALL app.sum_journal_months(${to}::date)`;
}

/** For a reopening: forgets the sums from a day on, or all of them. It must run unscoped. */
export async function forgetSums(tx: Tx, from: Day | null): Promise<void> {
  await lockSums(tx);
  const { summedThrough } = await readSummed(tx);
  const [kept] = splitAt(
    summedThrough ? daysFrom(FIRST_DAY, summedThrough) : null,
    from && addDays(from, -1),
  );
  await forget(tx, { from: from ?? FIRST_DAY, to: "infinity" }, null);
  await markSummed(tx, kept?.to ?? null);
  await tx.$executeRaw`DELETE FROM "JournalMonth" WHERE day >= ${from ?? FIRST_DAY}::date`;
}

/**
 * The latest moment that every running transaction began after. One that began on an earlier day still takes that
 * day for today, and would add to it without noting a restated loan.
 */
async function settledMoment(): Promise<Date> {
  const [{ ageMs }] = await unsafeDatabase().$queryRaw<[{ ageMs: number }]>`
    SELECT coalesce(extract(epoch FROM clock_timestamp() - min(xact_start)) * 1000, 0)::float8 AS "ageMs"
    FROM pg_stat_activity WHERE datname = current_database() AND backend_type = 'client backend'`;
  return new Date(Date.now() - ageMs - CLOCK_MARGIN_MS);
}

/** Sums the days that have ended, and redoes the officers whose loans were restated. It reads one snapshot throughout. */
export async function keepSums(): Promise<void> {
  const settled = await settledMoment();
  const isLarge = await unsafeTransaction(
    async (tx) => {
      const [{ timeZone }] = await tx.$queryRaw<[{ timeZone: string }]>`SELECT "timeZone" FROM "Company"`;
      const { closedThrough, summedThrough, staleOfficerIds } = await readSummed(tx);
      // Sums that reach into today were made by a clock that ran ahead.
      const known = summedThrough && summedThrough < dayIn(timeZone, new Date()) ? summedThrough : null;
      const ended = daysFrom(dayAfter(known), addDays(dayIn(timeZone, settled), -1));
      if (!ended && staleOfficerIds.length === 0) return false;
      if (!(await tryLockSums(tx))) return false;

      if (!known) await forget(tx, { from: FIRST_DAY, to: "infinity" }, null);
      else if (staleOfficerIds.length > 0)
        await sum(tx, daysFrom(dayAfter(closedThrough), known), false, staleOfficerIds);
      const [closed, open] = splitAt(ended, closedThrough);
      await sum(tx, closed, true, null);
      await sum(tx, open, false, null);
      await markSummed(tx, ended?.to ?? known);
      // A loan that was restated after this snapshot is out of sight here, and so stays noted.
      const notes = await tx.$executeRaw`DELETE FROM "RestatedLoan"`;
      return !known || notes > MANY_NOTES;
    },
    { snapshot: true, timeoutMs: TIMEOUT_MS },
  );
  if (isLarge)
    await unsafeDatabase().$executeRaw`VACUUM (ANALYZE, SKIP_LOCKED) "DaySum", "MonthEndSum", "RestatedLoan"`;
}
