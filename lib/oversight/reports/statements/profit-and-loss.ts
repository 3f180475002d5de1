import { readAccounts } from "@/lib/ledger/accounts";
import { sumKobo, type Kobo } from "@/lib/lending/money";
import { pathOf } from "@/lib/oversight/reports/common/catalogue";
import { periodBefore, type Period } from "@/lib/oversight/reports/common/period";
import { inPeriod, read, type Scope } from "@/lib/oversight/reports/common/scope";
import { UNNAMED, type Findings, type Table } from "@/lib/oversight/reports/common/shape";
import { field, table } from "@/lib/oversight/reports/common/tables";
import { readMovements, sumMovements, type Movement } from "@/lib/oversight/reports/measures/movements";
import { sql } from "@/lib/platform/db";
import { withQuery } from "@/lib/platform/http/address";
import { found } from "@/lib/platform/operations";
import { accountLines, headline, less, section, sumOf, type Line } from "./lines";

function movementsIn(scope: Scope, period: Period, unitId?: string | null): Promise<Movement[]> {
  if (!unitId) return readMovements({ ...scope, to: period.to }, period.from);
  return sumMovements(
    scope,
    sql`"JournalEntry" j WHERE j."unitId" = ${unitId}::uuid AND ${inPeriod(period, `j."postedOn"`)}`,
  );
}

export async function readEarnings(
  scope: Scope,
  unitId?: string | null,
): Promise<Record<"income" | "expenses", Line[]>> {
  const chart = await readAccounts(scope.tx);
  const now = await movementsIn(scope, scope, unitId);
  const before = await movementsIn(scope, periodBefore(scope), unitId);
  const linesOf = (type: string): Line[] =>
    accountLines(chart, type, now, before).map((line) => ({ ...line, entries: { ...line.entries, unitId } }));
  return { income: linesOf("INCOME"), expenses: linesOf("EXPENSE") };
}

interface UnitLine {
  id: string;
  name: string;
  income: Kobo;
  expenses: Kobo;
}

/** None while no entry of the period names a unit. */
async function byUnit(scope: Scope, company: UnitLine): Promise<Table[]> {
  const units = await read<UnitLine>(
    scope,
    sql`SELECT u.id, u.name, coalesce(-sum(side.kobo) FILTER (WHERE a.type = 'INCOME'), 0)::bigint AS income,
        coalesce(sum(side.kobo) FILTER (WHERE a.type = 'EXPENSE'), 0)::bigint AS expenses
      FROM "JournalEntry" j JOIN "BusinessUnit" u ON u.id = j."unitId"
      CROSS JOIN LATERAL (VALUES (j.debit, j."amountKobo"), (j.credit, -j."amountKobo")) side (account, kobo)
      JOIN "LedgerAccount" a ON a.id = side.account AND a.type IN ('INCOME', 'EXPENSE')
      WHERE j."unitId" IS NOT NULL AND ${inPeriod(scope, `j."postedOn"`)} GROUP BY u.id ORDER BY u.name`,
  );
  if (units.length === 0) return [];
  const rest: UnitLine = {
    id: UNNAMED,
    name: "In no unit",
    income: company.income - sumKobo(units, ({ income }) => income),
    expenses: company.expenses - sumKobo(units, ({ expenses }) => expenses),
  };
  const ownStatement = ({ id }: UnitLine): string | null =>
    id === UNNAMED
      ? null
      : withQuery(pathOf("profit-and-loss"), { from: scope.from, to: scope.to, unitId: id });
  const spec = {
    key: "units",
    title: "By business unit",
    note: "Only expenses and manual entries name a unit. Income from loans is in none.",
  };
  const fields = [
    field<UnitLine>("name", "Unit", "text", ownStatement),
    field<UnitLine>("income", "Income", "money"),
    field<UnitLine>("expenses", "Expenses", "money"),
    {
      key: "profit",
      header: "Profit",
      kind: "money" as const,
      value: (line: UnitLine) => line.income - line.expenses,
    },
  ];
  return [table({ ...spec, fields }, [...units, rest], company)];
}

export async function profitAndLoss(scope: Scope): Promise<Findings> {
  const { unitId } = scope.filter;
  const unit = unitId
    ? found(await scope.tx.businessUnit.findUnique({ where: { id: unitId } }), "business unit")
    : null;
  const lines = await readEarnings(scope, unitId);
  const income = sumOf(lines.income, "Income");
  const expenses = sumOf(lines.expenses, "Expenses");
  const columns = { now: scope, before: periodBefore(scope) };
  const company = { id: "total", name: "Total", income: income.amount, expenses: expenses.amount };
  const notes = {
    income: "Income counts when it is received, and not when it falls due.",
    expenses: scope.isClosed ? undefined : "A month's provision is posted when it is closed.",
  };
  return {
    subject: unit?.name,
    figures: [
      headline(scope, columns.before, "income", income, "income"),
      headline(scope, columns.before, "expenses", expenses, "expenses"),
      headline(scope, columns.before, "profit", less(income, expenses, "Profit")),
    ],
    charts: [],
    tables: [
      section(scope, columns, { key: "income", title: "Income", note: notes.income }, lines.income),
      section(scope, columns, { key: "expenses", title: "Expenses", note: notes.expenses }, lines.expenses),
      ...(unit ? [] : await byUnit(scope, company)),
    ],
  };
}
