import type { Report } from "@/lib/ledger/verify";
import { toDay } from "@/lib/lending/days";
import { raw, sql, type Sql, type Tx } from "@/lib/platform/db";
import { daysFrom, splitAt, within, type Days } from "./flows";
import { AMOUNTS, daySums, FIRST_DAY, monthEnds, monthEndSums, sinceLendingBegan } from "./keep-sums";
import { readSummed } from "./read-sums";

interface Compared {
  kept: Sql;
  fresh: Sql;
  keys: string;
  amounts: readonly string[];
}

async function daysThatDiffer(tx: Tx, { kept, fresh, keys, amounts }: Compared, only: Sql): Promise<Date[]> {
  const each = (write: (name: string) => string, between: string): Sql =>
    raw(amounts.map(write).join(between));
  const rows = await tx.$queryRaw<{ day: Date }[]>`
    SELECT DISTINCT day FROM (
      SELECT ${raw(keys)}, ${each((name) => `"${name}"`, ", ")} FROM (${kept}) kept WHERE ${only}
      UNION ALL SELECT ${raw(keys)}, ${each((name) => `-"${name}"`, ", ")} FROM (${fresh}) fresh WHERE ${only}) sides
    GROUP BY ${raw(keys)} HAVING ${each((name) => `sum("${name}") <> 0`, " OR ")} ORDER BY day`;
  return rows.map(({ day }) => day);
}

function comparisons(days: Days, isClosed: boolean): Compared[] {
  const holders = `grain, day, "officerId", "unionId"`;
  const flows = {
    kept: sql`SELECT * FROM "DaySum" WHERE ${within(days, sql`day`)}`,
    fresh: daySums(days, isClosed),
    keys: `${holders}, "staffId"`,
    // A loan whose payout was reversed may since have been given another principal or type, so neither is compared.
    amounts: AMOUNTS.filter((name) => name !== "disbursedLoans"),
  };
  const books = monthEnds(days.from, days.to).map((end) => ({
    kept: sql`SELECT * FROM "MonthEndSum" WHERE day = ${end}::date`,
    fresh: monthEndSums(end, isClosed),
    keys: `${holders}, "oldestDueOn", "isRescheduled", "keptDaysOverdue"`,
    amounts: ["loans", "principalOutstandingKobo"],
  }));
  return [flows, ...books];
}

async function verifyJournalMonths(tx: Tx, report: Report): Promise<void> {
  const ends = await tx.$queryRaw<{ day: Date }[]>`
    WITH moved AS (
      SELECT app.month_end("postedOn") AS day, "staffId", kind, debit, credit,
        sum("amountKobo") AS kobo FROM "JournalDay" WHERE "postedOn" <= app.closed_through() GROUP BY 1, 2, 3, 4, 5)
    SELECT DISTINCT day FROM (
      SELECT day, "amountKobo", "soFarKobo", coalesce(kobo, 0) AS kobo,
        sum(kobo) OVER (PARTITION BY "staffId", kind, debit, credit ORDER BY day) AS "soFar"
      FROM "JournalMonth" FULL JOIN moved USING (day, "staffId", kind, debit, credit)) sides
    WHERE ("amountKobo", "soFarKobo") IS DISTINCT FROM (kobo, "soFar") ORDER BY day`;
  for (const { day } of ends) report(`Journal: the sums for ${toDay(day).slice(0, 7)} differ from its days`);
}

/** Every sum that a report would use is worked out again. */
export async function verifySums(tx: Tx, report: Report): Promise<void> {
  await verifyJournalMonths(tx, report);
  const { closedThrough, summedThrough, staleOfficerIds } = await readSummed(tx);
  const summed = await sinceLendingBegan(tx, summedThrough ? daysFrom(FIRST_DAY, summedThrough) : null);
  const [closed, open] = splitAt(summed, closedThrough);
  for (const days of [closed, open].filter((some) => some !== null)) {
    const only = days === closed ? sql`true` : sql`"officerId" <> ALL (${staleOfficerIds}::uuid[])`;
    for (const compared of comparisons(days, days === closed))
      for (const day of await daysThatDiffer(tx, compared, only))
        report(`Reports: the sums for ${toDay(day)} differ from the loans`);
  }
}
