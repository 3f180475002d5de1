// Turns the parts of measures into a report's rows: named, in order, and each knowing its own filters.
import { daysBetween } from "@/lib/lending/days";
import { daysOverdue } from "@/lib/lending/penalty";
import { narrowed, type Whose } from "@/lib/oversight/reports/common/links";
import { stepsOf } from "@/lib/oversight/reports/common/period";
import { read, type Scope } from "@/lib/oversight/reports/common/scope";
import { UNNAMED } from "@/lib/oversight/reports/common/shape";
import { sql, type Sql } from "@/lib/platform/db";
import { isInScope, staffCondition } from "@/lib/policy/scope";
import { addUp, type Part, type Tally } from "./tally";

interface Naming {
  filter: keyof Whose;
  /** For what has no name that the reader may know. */
  other: string;
  names: (scope: Scope, ids: string[]) => Sql;
}

const staffNames: Naming["names"] = (_, ids) =>
  sql`SELECT id, name FROM app."StaffName" WHERE id = ANY (${ids}::uuid[])`;

const NAMINGS = {
  officer: { filter: "officerId", other: "Nobody", names: staffNames },
  team: { filter: "supervisorId", other: "In no team", names: staffNames },
  loanType: {
    filter: "loanTypeId",
    other: "No loan type",
    names: () => sql`SELECT id, name FROM "LoanType"`,
  },
  union: {
    filter: "unionId",
    other: "Other teams' unions",
    names: ({ actor }) =>
      sql`SELECT id, name FROM "Union" WHERE ${staffCondition(actor, `"creditOfficerId"`)}`,
  },
} satisfies Record<string, Naming>;

const alphabet = new Intl.Collator();

/** A row for each record, by name. One with nothing to show is left out, unless it is in `keep`. */
export async function byRecord(
  scope: Scope,
  by: keyof typeof NAMINGS,
  parts: readonly Part[],
  keep: readonly string[] = [],
): Promise<Tally[]> {
  const { filter, other, names }: Naming = NAMINGS[by];
  const ids = [...new Set([...keep, ...parts.flatMap(({ id }) => id ?? [])])];
  const rows = await read<{ id: string; name: string }>(scope, names(scope, ids));
  const nameOf = new Map(rows.map(({ id, name }) => [id, name]));
  const groups = new Map<string, Part[]>(keep.map((id) => [id, []]));
  for (const part of parts) {
    if (!Object.values(part).some((value) => typeof value === "bigint" && value !== 0n)) continue;
    const key = part.id && nameOf.has(part.id) ? part.id : UNNAMED;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(part);
  }
  return [...groups]
    .map(([id, own]) => ({
      ...addUp(own),
      id,
      name: nameOf.get(id) ?? other,
      // Someone who has since left the reader's team keeps their past figures, but no list of theirs opens.
      where:
        nameOf.has(id) && (by !== "officer" || isInScope(scope.actor, id))
          ? narrowed(scope.where, { [filter]: id })
          : null,
    }))
    .sort(
      (a, b) =>
        Number(a.id === UNNAMED) - Number(b.id === UNNAMED) ||
        alphabet.compare(a.name, b.name) ||
        alphabet.compare(a.id, b.id),
    );
}

/** Beyond this many days, a row for each is more than anyone reads. */
const MOST_DAILY_ROWS = 92;

export function unitFor({ from, to }: Scope): "day" | "month" {
  return daysBetween(from, to) < MOST_DAILY_ROWS ? "day" : "month";
}

/** A row for each step of the period, quiet ones too, named by its first day. */
export function byTime(scope: Scope, unit: "day" | "week" | "month", parts: readonly Part[]): Tally[] {
  return stepsOf(scope, unit).map(({ from, to }) => ({
    ...addUp(parts.filter(({ id }) => id !== null && id >= from && id <= to)),
    id: from,
    name: from,
    where: { ...scope.where, from, to },
  }));
}

export interface Band {
  label: string;
  fromDays: number;
  toDays: number | null;
}

export type BandTally = Tally & { lateness: { overdueMoreThan?: number; overdueAtMost?: number | null } };

/** `parts` are the portfolio by its oldest unpaid due date. */
export function byLateness(scope: Scope, bands: readonly Band[], parts: readonly Part[]): BandTally[] {
  return bands.map(({ label, fromDays, toDays }) => ({
    ...addUp(
      parts.filter(({ id }) => {
        const days = daysOverdue(id, scope.to);
        return days >= fromDays && days <= (toDays ?? Infinity);
      }),
    ),
    id: String(fromDays),
    name: label,
    where: scope.where,
    lateness: { overdueMoreThan: fromDays > 0 ? fromDays - 1 : undefined, overdueAtMost: toDays },
  }));
}
