// A statement is sections of lines, each with its amount beside the period before's.
import type { LedgerAccount } from "@/generated/prisma/client";
import { sumKobo, type Kobo } from "@/lib/lending/money";
import { compared, headingOf, type Days } from "@/lib/oversight/reports/common/before";
import { pathOf } from "@/lib/oversight/reports/common/catalogue";
import type { Scope } from "@/lib/oversight/reports/common/scope";
import type { Figure, Table } from "@/lib/oversight/reports/common/shape";
import { field, table } from "@/lib/oversight/reports/common/tables";
import { netOf, type Movement } from "@/lib/oversight/reports/measures/movements";
import { withQuery, type Query } from "@/lib/platform/http/address";

export interface Line {
  id: string;
  name: string;
  amount: Kobo;
  before: Kobo;
  /** The filters that find its entries in the journal. */
  entries?: Query;
  /** For a line of several accounts, or of none: the report that explains it. */
  report?: (days: Days) => string;
  /** The account whose ledger its name opens. */
  accountId?: string;
}

export interface Columns {
  now: Days;
  before: Days;
}

/** An account's own side counts as positive: debits for assets and expenses, and credits for the rest. */
export function signOf({ type }: Pick<LedgerAccount, "type">): bigint {
  return type === "ASSET" || type === "EXPENSE" ? 1n : -1n;
}

/** A line for each account of a type that has anything in either column. */
export function accountLines(
  chart: LedgerAccount[],
  type: string,
  now: Movement[],
  before: Movement[],
): Line[] {
  return chart
    .filter((account) => account.type === type)
    .map((account) => ({
      id: account.id,
      name: account.name,
      amount: signOf(account) * netOf(now, account.id),
      before: signOf(account) * netOf(before, account.id),
      entries: { account: account.id },
      accountId: account.id,
    }))
    .filter(isShown);
}

export function isShown({ amount, before }: Line): boolean {
  return amount !== 0n || before !== 0n;
}

export function sumOf(lines: readonly Line[], name = "Total"): Line {
  const amount = sumKobo(lines, (line) => line.amount);
  const before = sumKobo(lines, (line) => line.before);
  return { id: "total", name, amount, before };
}

export function less(a: Line, b: Line, name: string): Line {
  return { id: "total", name, amount: a.amount - b.amount, before: a.before - b.before };
}

export function entriesBehind(days: Days, filters: Query): string {
  return withQuery(`${pathOf("journal")}/entries`, { from: days.from, to: days.to, ...filters });
}

export function section(
  scope: Scope,
  { now, before }: Columns,
  about: Pick<Table, "key" | "title" | "note">,
  lines: Line[],
  total: Line | null = sumOf(lines),
): Table {
  const ledgerOf = ({ accountId }: Line): string | undefined =>
    accountId && withQuery(pathOf("ledger"), { accountId, from: now.from, to: now.to });
  const behind =
    (days: Days) =>
    ({ entries, report }: Line): string | undefined =>
      entries ? entriesBehind(days, entries) : report?.(days);
  return table<Line>(
    {
      ...about,
      fields: [
        field("name", "Line", "text", ledgerOf),
        field("amount", headingOf(scope, now), "money", behind(now)),
        field("before", headingOf(scope, before), "money", behind(before)),
        { key: "change", header: "Change", kind: "money", value: (line) => line.amount - line.before },
      ],
    },
    lines,
    total ?? undefined,
  );
}

/** A line as a headline, which opens the section named. `before` is the days behind its earlier amount. */
export function headline(scope: Scope, before: Days, key: string, line: Line, sectionKey?: string): Figure {
  const source = { ...field<Line>("amount", line.name, "money", () => sectionKey && `#${sectionKey}`), key };
  const earlier = { item: { ...line, amount: line.before }, label: headingOf(scope, before) };
  return compared(source, line, earlier, `${scope.format.money(line.before)} before`);
}
