// Every measure is a sum, so rows add up to their total and ratios are worked out last.
import { toDay } from "@/lib/lending/days";
import type { Where } from "@/lib/oversight/reports/common/links";
import { unsafeRead, type Coverage, type Scope } from "@/lib/oversight/reports/common/scope";
import { raw, sql, type Sql } from "@/lib/platform/db";
import type { Holding } from "@/lib/treasury/periods/flows";
import type { Grain } from "@/lib/treasury/periods/read-sums";

/** Counts, and amounts in kobo. */
const NOTHING = {
  loans: 0n,
  lateLoans: 0n,
  portfolio: 0n,
  par1: 0n,
  par7: 0n,
  par30: 0n,
  par90: 0n,
  rescheduled: 0n,
  disbursedLoans: 0n,
  disbursed: 0n,
  fees: 0n,
  writtenOff: 0n,
  due: 0n,
  paidOnTime: 0n,
  dueBeforeToday: 0n,
  paidOnTimeBeforeToday: 0n,
  collected: 0n,
  settled: 0n,
  instalments: 0n,
  toPay: 0n,
  members: 0n,
  newMembers: 0n,
  cash: 0n,
};

export type Sums = typeof NOTHING;

/** One group's part of some measures. The id is a record's, a day, or null. */
export type Part = Partial<Sums> & { id: string | null };

export interface Tally extends Sums {
  id: string;
  name: string;
  /** Null when no filter picks out this row's loans. */
  where: Where | null;
}

export type Dimension = "officer" | "team" | "union" | "loanType" | "day";

export function addUp(parts: readonly Partial<Sums>[]): Sums {
  const sums = { ...NOTHING };
  for (const part of parts)
    for (const key in part) {
      const amount = part[key as keyof Sums];
      if (typeof amount === "bigint" && amount !== 0n && key in sums) sums[key as keyof Sums] += amount;
    }
  return sums;
}

export function totalOf({ where }: Scope, parts: readonly Partial<Sums>[]): Tally {
  return { ...addUp(parts), id: "total", name: "Total", where };
}

/** What a query on the table `held` groups by. `day` is the date that places the measure in time. */
export function groupOf(scope: Coverage, by: Dimension, day = sql`held.day`): Sql {
  if (by === "day") return day;
  return by === "team" ? scope.teamOn(`held."officerId"`, sql`held.day`) : raw(`held."${by}Id"`);
}

/** The coarsest sums that can be cut in this way, and narrowed by the scope. */
export function grainFor({ filter, isWholeCompany }: Coverage, by: Dimension): Grain {
  if (by === "union" || filter.unionId) return "UNION";
  return isWholeCompany && by === "day" ? "COMPANY" : "OFFICER";
}

export function holdingOf({ held, everHeld }: Coverage): Holding {
  return { held, everHeld: everHeld("l") };
}

/** As `groupOf`, for money that goes by who handled it, in the table `j`. */
export function staffGroupOf(scope: Coverage, by: "officer" | "team" | "day", day: Sql): Sql {
  if (by === "day") return day;
  return by === "team" ? scope.teamOn(`j."staffId"`, day) : sql`j."staffId"`;
}

export interface Summing {
  group: Sql;
  sums: Partial<Record<keyof Sums, Sql>>;
  /** The FROM and WHERE clauses. They run by `unsafeRead`, so they must hold the scope. */
  from: Sql;
}

function columnsOf(sums: Summing["sums"]): Sql {
  return Object.entries(sums)
    .map(([key, sum]) => sql`coalesce(${sum}, 0)::bigint AS ${raw(`"${key}"`)}`)
    .reduce((a, b) => sql`${a}, ${b}`);
}

type Summed = Partial<Sums> & { id: string | Date | null };

const toPart = (row: Summed): Part => ({ ...row, id: row.id instanceof Date ? toDay(row.id) : row.id });

export async function sumBy(scope: Coverage, { group, sums, from }: Summing): Promise<Part[]> {
  const query = sql`SELECT ${group} AS id, ${columnsOf(sums)} FROM ${from} GROUP BY 1`;
  return (await unsafeRead<Summed>(scope, query)).map(toPart);
}

/** The same sums grouped in two ways, from one pass over the rows. */
export async function sumByBoth(
  scope: Coverage,
  { group, sums, from }: Summing,
  other: Sql,
): Promise<[Part[], Part[]]> {
  const rows = await unsafeRead<Summed & { otherId: Summed["id"]; isOther: boolean }>(
    scope,
    sql`SELECT ${group} AS id, ${other} AS "otherId", GROUPING(${group}) = 1 AS "isOther", ${columnsOf(sums)}
      FROM ${from} GROUP BY GROUPING SETS (${group}, ${other})`,
  );
  return [
    rows.filter(({ isOther }) => !isOther).map(toPart),
    rows.filter(({ isOther }) => isOther).map((row) => toPart({ ...row, id: row.otherId })),
  ];
}
