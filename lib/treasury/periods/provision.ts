// What to set aside against losses. The report and the close both work it out here, and so agree to the kobo.
import { toDate, type Day } from "@/lib/lending/days";
import { percentOf, sumKobo, type Kobo, type Micros } from "@/lib/lending/money";
import { sql, type Sql, type Tx } from "@/lib/platform/db";

/** By the first day overdue of each band. */
export type Rates = Map<number, Micros>;

export async function readRates(tx: Tx): Promise<Rates> {
  const rows = await tx.provisionRate.findMany({ orderBy: { fromDays: "asc" } });
  return new Map(rows.map(({ fromDays, rateMicros }) => [fromDays, rateMicros]));
}

/** The rates that the day's month was closed with, or else today's. */
export async function ratesOn(tx: Tx, day: Day): Promise<Rates> {
  const close = await tx.monthClose.findFirst({
    where: { through: { gte: toDate(day) }, reopenedAt: null },
    orderBy: { through: "asc" },
  });
  if (!close) return readRates(tx);
  const kept = Object.entries(close.rates as Record<string, Micros>);
  return new Map(kept.map(([fromDays, micros]) => [Number(fromDays), micros]));
}

export interface Provided {
  /** The first day overdue of the band. */
  fromDays: number;
  loans: bigint;
  principal: Kobo;
  provision: Kobo;
}

export interface Provision {
  /** Every loan, by its days overdue. */
  bands: Provided[];
  /** Rescheduled loans that keep a later band, and what that adds. */
  kept: Provided[];
  total: Kobo;
}

interface Group {
  band: number;
  keptBand: number;
  loans: bigint;
  principal: Kobo;
}

/** `positions` is a table of them, as in positions.ts. `loans` says how many loans each of its rows stands for. */
export async function provisionFor(tx: Tx, positions: Sql, rates: Rates, loans = sql`1`): Promise<Provision> {
  const starts = [...rates.keys()].sort((a, b) => a - b);
  const groups = await tx.$queryRaw<Group[]>`
    SELECT starts[width_bucket(days, starts)] AS band, starts[width_bucket(greatest(days, "keptDaysOverdue"), starts)] AS "keptBand",
      sum(${loans})::bigint AS loans, sum("principalOutstandingKobo")::bigint AS principal
    FROM ${positions} p, LATERAL (SELECT greatest(p.day - p."oldestDueOn", 0) AS days, ${starts}::int[] AS starts) late
    GROUP BY 1, 2`;
  const rateOf = (band: number): Micros => rates.get(band) ?? 0;
  const sizeOf = (fromDays: number, own: Group[]): Omit<Provided, "provision"> => ({
    fromDays,
    loans: sumKobo(own, ({ loans }) => loans),
    principal: sumKobo(own, ({ principal }) => principal),
  });
  const bands = starts.map((start) => {
    const own = groups.filter(({ band }) => band === start);
    const size = sizeOf(start, own);
    return { ...size, provision: percentOf(size.principal, rateOf(start)) };
  });
  const kept = starts.flatMap((start) => {
    const own = groups.filter(({ band, keptBand }) => keptBand === start && band !== start);
    const provision = sumKobo(own, ({ band, principal }) =>
      percentOf(principal, rateOf(start) - rateOf(band)),
    );
    return own.length > 0 ? [{ ...sizeOf(start, own), provision }] : [];
  });
  return { bands, kept, total: sumKobo([...bands, ...kept], ({ provision }) => provision) };
}
