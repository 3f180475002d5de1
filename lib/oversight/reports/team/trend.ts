import { compared, inPeriodBefore } from "@/lib/oversight/reports/common/before";
import { stepsOf } from "@/lib/oversight/reports/common/period";
import type { Scope } from "@/lib/oversight/reports/common/scope";
import type { Findings } from "@/lib/oversight/reports/common/shape";
import { table } from "@/lib/oversight/reports/common/tables";
import { measureCash } from "@/lib/oversight/reports/measures/cash";
import * as f from "@/lib/oversight/reports/measures/fields";
import { measureDisbursed, measureOnTime, measureTaken } from "@/lib/oversight/reports/measures/flows";
import { byTime } from "@/lib/oversight/reports/measures/groups";
import { measureNewMembers } from "@/lib/oversight/reports/measures/people";
import { measurePortfolioOn } from "@/lib/oversight/reports/measures/portfolio";
import { totalOf, type Part } from "@/lib/oversight/reports/measures/tally";
import { performanceFields } from "./compared";

async function flowsByMonth(scope: Scope): Promise<Part[]> {
  return [
    ...(await measureDisbursed(scope, "day")),
    ...(await measureOnTime(scope, "day")),
    ...(await measureTaken(scope, "month")),
    ...(await measureNewMembers(scope, "month")),
  ];
}

export async function trend(scope: Scope): Promise<Findings> {
  const monthEnds = stepsOf(scope, "month").map(({ to }) => to);
  const months = byTime(scope, "month", [
    ...(await measureCash(scope, "day", monthEnds)),
    ...(await measurePortfolioOn(scope, ...monthEnds)),
    ...(await flowsByMonth(scope)),
  ]);
  const year = totalOf(scope, months);
  const before = await inPeriodBefore(scope, async (earlier) => totalOf(scope, await flowsByMonth(earlier)));
  return {
    figures: [f.DISBURSED, f.TAKEN, f.ON_TIME, f.NEW_MEMBERS].map((source) =>
      compared(source, year, before, "In twelve months"),
    ),
    charts: [
      {
        title: "Disbursed and collected",
        kind: "columns",
        table: "months",
        series: ["disbursed", "collected"],
      },
      { title: "PAR 30 at each month's end", kind: "columns", table: "months", series: [f.par(30).key] },
    ],
    tables: [
      table(
        {
          key: "months",
          title: "By month",
          note: "Loans, portfolio, PAR and cash are as each month ended.",
          fields: [f.label("Month", "month"), ...performanceFields(scope)],
        },
        months,
      ),
    ],
  };
}
