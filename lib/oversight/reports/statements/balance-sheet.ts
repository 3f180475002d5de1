import type { LedgerAccount } from "@/generated/prisma/client";
import { readAccounts } from "@/lib/ledger/accounts";
import { addDays, startOfMonth, type Day } from "@/lib/lending/days";
import { sumKobo, type Kobo } from "@/lib/lending/money";
import type { Scope } from "@/lib/oversight/reports/common/scope";
import type { Findings } from "@/lib/oversight/reports/common/shape";
import { netOf, readMovements, type Movement } from "@/lib/oversight/reports/measures/movements";
import { accountLines, headline, isShown, section, sumOf, type Line } from "./lines";

const startOfYear = (day: Day): Day => `${day.slice(0, 4)}-01-01`;

/** No entry moves a year's profit into equity. It is added up here, as that of the day's year and that of earlier ones. */
function profitsUpTo(
  chart: LedgerAccount[],
  movements: Movement[],
  day: Day,
): Record<"thisYear" | "earlier", Kobo> {
  const earning = chart.filter(({ type }) => type === "INCOME" || type === "EXPENSE");
  const profitOf = (some: Movement[]): Kobo => -sumKobo(earning, ({ id }) => netOf(some, id));
  const thisYear = profitOf(movements.filter(({ month }) => month >= startOfYear(day)));
  return { thisYear, earlier: profitOf(movements) - thisYear };
}

export async function balanceSheet(scope: Scope): Promise<Findings> {
  const chart = await readAccounts(scope.tx);
  const lastMonthEnd = addDays(startOfMonth(scope.to), -1);
  const now = await readMovements(scope, null);
  const before = now.filter(({ month }) => month <= lastMonthEnd);
  const linesOf = (type: string): Line[] => accountLines(chart, type, now, before);

  const profit = profitsUpTo(chart, now, scope.to);
  const profitBefore = profitsUpTo(chart, before, lastMonthEnd);
  const retained: Line = {
    id: "RETAINED_EARNINGS",
    name: chart.find(({ id }) => id === "RETAINED_EARNINGS")?.name ?? "Retained earnings",
    amount: profit.earlier - netOf(now, "RETAINED_EARNINGS"),
    before: profitBefore.earlier - netOf(before, "RETAINED_EARNINGS"),
    entries: { profit: "earlier" },
  };
  const thisYear: Line = {
    id: "profit",
    name: "Profit this year",
    amount: profit.thisYear,
    before: profitBefore.thisYear,
    entries: { profit: "thisYear" },
  };
  const assets = linesOf("ASSET");
  const liabilities = linesOf("LIABILITY");
  const equity = [...linesOf("EQUITY").filter(({ id }) => id !== retained.id), retained, thisYear].filter(
    isShown,
  );
  const columns = { now: { from: null, to: scope.to }, before: { from: null, to: lastMonthEnd } };
  const note = "Retained earnings are the profit of earlier years, with whatever was posted to that account.";

  return {
    figures: [
      headline(scope, columns.before, "assets", sumOf(assets, "Assets"), "assets"),
      headline(scope, columns.before, "liabilities", sumOf(liabilities, "Liabilities"), "liabilities"),
      headline(scope, columns.before, "equity", sumOf(equity, "Equity"), "equity"),
    ],
    charts: [],
    tables: [
      section(
        scope,
        columns,
        { key: "assets", title: "Assets", note: "Net of the loan-loss allowance." },
        assets,
      ),
      section(scope, columns, { key: "liabilities", title: "Liabilities" }, liabilities),
      section(scope, columns, { key: "equity", title: "Equity", note }, equity),
    ],
  };
}
