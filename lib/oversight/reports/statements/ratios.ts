import { balanceOn } from "@/lib/ledger/balances";
import { addDays, daysBetween, endOfMonth, startOfMonth } from "@/lib/lending/days";
import { divideHalfEven, sumKobo, type Kobo } from "@/lib/lending/money";
import { compared, headingOf } from "@/lib/oversight/reports/common/before";
import { pathOf } from "@/lib/oversight/reports/common/catalogue";
import { monthsIn, periodBefore, stepsOf, type Period } from "@/lib/oversight/reports/common/period";
import type { Scope } from "@/lib/oversight/reports/common/scope";
import type { Findings } from "@/lib/oversight/reports/common/shape";
import { field, table } from "@/lib/oversight/reports/common/tables";
import { rate } from "@/lib/oversight/reports/measures/fields";
import { netOf, readMovements } from "@/lib/oversight/reports/measures/movements";
import { measurePortfolioOn } from "@/lib/oversight/reports/measures/portfolio";
import { addUp } from "@/lib/oversight/reports/measures/tally";
import { withQuery } from "@/lib/platform/http/address";
import { section, sumOf, type Line } from "./lines";
import { readEarnings } from "./profit-and-loss";

const PARTS = {
  income: "Income",
  interestAndFees: "Interest and fees",
  funding: "Funding expenses",
  provision: "Provision expense",
  writeOffs: "Write-offs",
  operating: "Operating expenses",
  averagePortfolio: "Average portfolio",
  allowance: "Loan-loss allowance",
  atRisk: "Portfolio over 30 days late",
};
type Part = keyof typeof PARTS;
type Parts = Record<Part, Kobo>;

/** The expense accounts that are not operating expenses. */
const APART = { funding: "BORROWING_INTEREST", provision: "PROVISION_EXPENSE", writeOffs: "WRITE_OFFS" };

const inProfitAndLoss: Line["report"] = ({ from, to }) => withQuery(pathOf("profit-and-loss"), { from, to });

const BEHIND: Record<Part, Pick<Line, "entries" | "report">> = {
  income: { report: inProfitAndLoss },
  interestAndFees: { report: inProfitAndLoss },
  funding: { entries: { account: APART.funding } },
  provision: { entries: { account: APART.provision } },
  writeOffs: { entries: { account: APART.writeOffs } },
  operating: { report: inProfitAndLoss },
  averagePortfolio: {
    report: ({ from, to }) => withQuery(pathOf("ledger"), { accountId: "LOANS", from, to }),
  },
  allowance: { entries: { account: "LOAN_LOSS_ALLOWANCE", from: null } },
  atRisk: { report: ({ to }) => withQuery(pathOf("loans"), { asOf: to, overdueMoreThan: 30 }) },
};

/** `amount` as a yearly percentage of the average portfolio. Whole months count as twelfths, and other periods by their days. */
function yearly(amount: Kobo, { averagePortfolio }: Parts, { from, to }: Period): string | null {
  const isWhole = from === startOfMonth(from) && to === endOfMonth(to);
  const [inYear, inPeriod] = isWhole ? [12, monthsIn({ from, to })] : [365, daysBetween(from, to) + 1];
  return rate(amount * BigInt(inYear), averagePortfolio * BigInt(inPeriod));
}

const RATIOS: [key: string, name: string, of: (parts: Parts, period: Period) => string | null][] = [
  [
    "selfSufficiencyPercent",
    "Self-sufficiency",
    ({ income, funding, provision, writeOffs, operating }) =>
      rate(income, funding + provision + writeOffs + operating),
  ],
  ["yieldPercent", "Portfolio yield", (parts, period) => yearly(parts.interestAndFees, parts, period)],
  [
    "operatingExpensePercent",
    "Operating expense ratio",
    (parts, period) => yearly(parts.operating, parts, period),
  ],
  ["writeOffPercent", "Write-off ratio", (parts, period) => yearly(parts.writeOffs, parts, period)],
  ["riskCoveragePercent", "Risk coverage", ({ allowance, atRisk }) => rate(allowance, atRisk)],
];

/** The mean of the portfolio as the period began, and as each of its months ended. */
async function averagePortfolio(scope: Scope, period: Period): Promise<Kobo> {
  const opening = await balanceOn(scope.tx, "LOANS", addDays(period.from, -1));
  const movements = await readMovements({ ...scope, to: period.to }, period.from);
  const ends = stepsOf(period, "month").map(({ to }) => {
    const soFar = movements.filter(({ month }) => month <= to);
    return opening + netOf(soFar, "LOANS");
  });
  return divideHalfEven(opening + sumKobo(ends, (kobo) => kobo), BigInt(ends.length + 1));
}

async function readParts(
  scope: Scope,
  period: Period,
  { income, expenses }: Record<"income" | "expenses", Line[]>,
  column: "amount" | "before",
): Promise<Parts> {
  const only = (...ids: string[]): Kobo =>
    sumOf([...income, ...expenses].filter(({ id }) => ids.includes(id)))[column];
  return {
    income: sumOf(income)[column],
    interestAndFees: only("INTEREST_INCOME", "FEE_INCOME"),
    funding: only(APART.funding),
    provision: only(APART.provision),
    writeOffs: only(APART.writeOffs),
    operating: sumOf(expenses)[column] - only(...Object.values(APART)),
    averagePortfolio: await averagePortfolio(scope, period),
    allowance: -(await balanceOn(scope.tx, "LOAN_LOSS_ALLOWANCE", period.to)),
    atRisk: addUp(await measurePortfolioOn(scope, period.to)).par30,
  };
}

interface Ratio {
  id: string;
  name: string;
  percent: string | null;
  before: string | null;
}

export async function ratios(scope: Scope): Promise<Findings> {
  const earlier = periodBefore(scope);
  const earnings = await readEarnings(scope);
  const now = await readParts(scope, scope, earnings, "amount");
  const before = await readParts(scope, earlier, earnings, "before");
  const rows = RATIOS.map(([id, name, of]): Ratio => ({
    id,
    name,
    percent: of(now, scope),
    before: of(before, earlier),
  }));
  const parts = (Object.keys(PARTS) as Part[]).map((id): Line => ({
    id,
    name: PARTS[id],
    amount: now[id],
    before: before[id],
    ...BEHIND[id],
  }));
  const fields = [
    field<Ratio>("name", "Ratio"),
    field<Ratio>("percent", headingOf(scope, scope), "percent"),
    field<Ratio>("before", headingOf(scope, earlier), "percent"),
  ];
  const note =
    "Operational self-sufficiency is income over all expenses. The next three are shares of the average portfolio, by the year. Risk coverage is the allowance over the portfolio more than 30 days late.";
  return {
    figures: rows.map((row) =>
      compared({ ...field<Ratio>("percent", row.name, "percent"), key: row.id }, row, {
        item: { ...row, percent: row.before },
        label: headingOf(scope, earlier),
      }),
    ),
    charts: [],
    tables: [
      table({ key: "ratios", title: "Ratios", note, fields }, rows),
      section(
        scope,
        { now: scope, before: earlier },
        { key: "parts", title: "What the ratios are made of" },
        parts,
        null,
      ),
    ],
  };
}
