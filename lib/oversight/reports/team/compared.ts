// Unions, officers and teams side by side: the portfolio on the period's last day, and what happened during it.
import { compared, inPeriodBefore } from "@/lib/oversight/reports/common/before";
import { reportOn } from "@/lib/oversight/reports/common/links";
import { longList } from "@/lib/oversight/reports/common/long-tables";
import { read, type Scope } from "@/lib/oversight/reports/common/scope";
import { UNNAMED, type Figure, type Findings } from "@/lib/oversight/reports/common/shape";
import { table, type Field } from "@/lib/oversight/reports/common/tables";
import { measureCash } from "@/lib/oversight/reports/measures/cash";
import * as f from "@/lib/oversight/reports/measures/fields";
import {
  measureCollected,
  measureDisbursed,
  measureOnTime,
  measureTaken,
  measureTakenByOthers,
} from "@/lib/oversight/reports/measures/flows";
import { byRecord } from "@/lib/oversight/reports/measures/groups";
import { measureMembersByUnion, measureNewMembers } from "@/lib/oversight/reports/measures/people";
import { measurePortfolio, portfolioBefore } from "@/lib/oversight/reports/measures/portfolio";
import { totalOf, type Part, type Tally } from "@/lib/oversight/reports/measures/tally";
import { sql } from "@/lib/platform/db";
import { ROLE_IS } from "@/lib/policy/scope";

/** `measureMoney` gives what `collected` shows, for the period before. */
async function headlines(
  scope: Scope,
  total: Tally,
  collected: Field<Tally>,
  measureMoney: (earlier: Scope) => Promise<Part[]>,
): Promise<Figure[]> {
  const book = await portfolioBefore(scope);
  const flows = await inPeriodBefore(scope, async (earlier) =>
    totalOf(scope, [...(await measureMoney(earlier)), ...(await measureOnTime(earlier, "day"))]),
  );
  return [
    compared(f.PORTFOLIO, total, book),
    f.parFigure(scope, 30, total, book),
    compared(collected, total, flows),
    compared(f.ON_TIME, total, flows),
  ];
}

async function lendingBy(scope: Scope, by: "officer" | "team" | "union"): Promise<Part[]> {
  return [
    ...(await measurePortfolio(scope, by)),
    ...(await measureDisbursed(scope, by)),
    ...(await measureOnTime(scope, by)),
  ];
}

async function performanceBy(scope: Scope, by: "officer" | "team"): Promise<Part[]> {
  return [
    ...(await lendingBy(scope, by)),
    ...(await measureNewMembers(scope, by)),
    ...(await measureTaken(scope, by)),
    ...(await measureCash(scope, by)),
  ];
}

export function performanceFields({ isByLoan }: Scope, collected = f.TAKEN): (Field<Tally> | false)[] {
  return [
    f.LOANS,
    f.NEW_MEMBERS,
    f.DISBURSED,
    collected,
    f.ON_TIME,
    f.PORTFOLIO,
    f.par(30),
    !isByLoan && f.CASH,
  ];
}

export async function unions(scope: Scope): Promise<Findings> {
  const rows = await byRecord(scope, "union", [
    ...(await lendingBy(scope, "union")),
    ...(await measureMembersByUnion(scope)),
    ...(await measureCollected(scope, "union")),
  ]);
  rows.sort((a, b) => Number(b.par30 - a.par30));
  const total = totalOf(scope, rows);
  const union = f.label("Union", "text", ({ whose }) => `/unions/${whose.unionId}`);
  const shown = longList(
    scope,
    {
      key: "unions",
      title: "Unions",
      note: scope.window.chosen?.sort ? undefined : "Those with the most at risk come first.",
      about: "union",
      fields: [
        union,
        f.MEMBERS,
        f.LOANS,
        f.DISBURSED,
        f.COLLECTED,
        f.ON_TIME,
        f.PORTFOLIO,
        f.atRisk(30),
        f.par(30),
      ],
    },
    rows,
    total,
  );
  return {
    figures: await headlines(scope, total, f.COLLECTED, (earlier) => measureCollected(earlier, "day")),
    charts: [
      { title: "Portfolio by union", kind: "bars", table: "unions", series: [f.PORTFOLIO.key, "par30"] },
    ],
    tables: [shown],
  };
}

export async function officers(scope: Scope): Promise<Findings> {
  const active = await read<{ id: string }>(
    scope,
    sql`SELECT id FROM "User" WHERE ${ROLE_IS.officer("role")} AND "isActive" AND "deletedAt" IS NULL AND ${scope.staff("id")}`,
  );
  // Who is on the staff today says nothing about a closed month.
  const keep = scope.isByLoan || scope.isClosed ? [] : active.map(({ id }) => id);
  const rows = await byRecord(scope, "officer", await performanceBy(scope, "officer"), keep);
  const others = totalOf(scope, await measureTakenByOthers(scope));
  if (others.collected !== 0n) rows.push({ ...others, id: UNNAMED, name: "Received by others", where: null });
  const total = totalOf(scope, rows);
  // With what others received, the total is that of the team's loans, as on the dashboard.
  const collected: Field<Tally> = {
    ...f.TAKEN,
    href: (row) => (row === total && others.collected > 0n ? f.COLLECTED : f.TAKEN).href?.(row) ?? null,
  };
  const officer = f.label("Officer", "text", (where) => reportOn("trend", where));
  return {
    figures: await headlines(scope, total, collected, async (earlier) => [
      ...(await measureTaken(earlier, "month")),
      ...(await measureTakenByOthers(earlier)),
    ]),
    charts: [
      { title: "On-time rate", kind: "bars", table: "officers", series: [f.ON_TIME.key] },
      { title: "Collected", kind: "bars", table: "officers", series: ["collected"] },
    ],
    tables: [
      table(
        {
          key: "officers",
          title: "Officers",
          note: "Money is credited to whoever received it.",
          about: "staff",
          fields: [officer, ...performanceFields(scope, collected)],
        },
        rows,
        total,
      ),
    ],
  };
}

export async function teams(scope: Scope): Promise<Findings> {
  const rows = await byRecord(scope, "team", await performanceBy(scope, "team"));
  const total = totalOf(scope, rows);
  const team = f.label("Team", "text", (where) =>
    reportOn("officers", where, { asOf: null, from: where.from, to: where.to }),
  );
  return {
    figures: await headlines(scope, total, f.TAKEN, (earlier) => measureTaken(earlier, "month")),
    charts: [
      { title: "Portfolio", kind: "bars", table: "teams", series: [f.PORTFOLIO.key] },
      { title: "PAR 30", kind: "bars", table: "teams", series: [f.par(30).key] },
    ],
    tables: [
      table({ key: "teams", title: "Teams", fields: [team, ...performanceFields(scope)] }, rows, total),
    ],
  };
}
