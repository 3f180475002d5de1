// How sound the portfolio is: what to set aside, and how each month's loans have turned out.
import { sumKobo, toPercentText, type Kobo } from "@/lib/lending/money";
import { RUNNING } from "@/lib/lending/statuses";
import { atLastMonthEnd, compared } from "@/lib/oversight/reports/common/before";
import { disbursedLoans } from "@/lib/oversight/reports/common/links";
import { PROVISION_BANDS } from "@/lib/oversight/reports/common/schemas";
import type { Scope } from "@/lib/oversight/reports/common/scope";
import type { Findings } from "@/lib/oversight/reports/common/shape";
import { field, figure, table, type Field, type TableSpec } from "@/lib/oversight/reports/common/tables";
import * as f from "@/lib/oversight/reports/measures/fields";
import { measureVintages } from "@/lib/oversight/reports/measures/flows";
import { byLateness, byTime, type BandTally } from "@/lib/oversight/reports/measures/groups";
import { bookOf, measurePortfolioByPayoutDay, positionsOf } from "@/lib/oversight/reports/measures/portfolio";
import { totalOf, type Tally } from "@/lib/oversight/reports/measures/tally";
import { sql, unsafeUnscoped } from "@/lib/platform/db";
import { provisionFor, ratesOn, type Provision } from "@/lib/treasury/periods/provision";

type Provided = BandTally & { ratePercent: string | null; provision: Kobo };

const RESCHEDULED: TableSpec<Provided> = {
  key: "rescheduled",
  title: "Added for rescheduled loans",
  note: "A rescheduled loan keeps the band that it was in, until three of its new instalments are paid on time.",
  fields: [
    f.label("Was overdue"),
    { ...f.LOANS, href: undefined },
    { ...f.PORTFOLIO, href: undefined },
    field("ratePercent", "Rate", "percent"),
    field("provision", "Added", "money"),
  ],
};

const PROVISION = field<Provided>("provision", "Provision", "money");

const HEADLINES: Field<Provided>[] = [
  PROVISION,
  f.PORTFOLIO,
  {
    ...PROVISION,
    key: "netPortfolio",
    header: "After provision",
    value: ({ portfolio, provision }) => portfolio - provision,
  },
  {
    key: "provisionPercent",
    header: "Share provided for",
    kind: "percent",
    value: ({ portfolio, provision }) => f.rate(provision, portfolio),
  },
];

function totalled(scope: Scope, rows: Provided[]): Provided {
  return {
    ...totalOf(scope, rows),
    lateness: {},
    ratePercent: null,
    provision: sumKobo(rows, (row) => row.provision),
  };
}

async function readProvision(
  scope: Scope,
): Promise<{ bands: Provided[]; kept: Provided[]; total: Provided }> {
  const { tx, to } = scope;
  const rates = await ratesOn(tx, to);
  const found = await unsafeUnscoped(tx, () =>
    to < scope.today
      ? provisionFor(tx, bookOf(scope, "day"), rates, sql`loans`)
      : provisionFor(tx, positionsOf(scope), rates),
  );
  const rowsOf = (groups: Provision["bands"]): Provided[] =>
    byLateness(scope, PROVISION_BANDS, []).flatMap((band) => {
      const group = groups.find(({ fromDays }) => String(fromDays) === band.id);
      if (!group) return [];
      const ratePercent = toPercentText(rates.get(group.fromDays) ?? 0);
      return {
        ...band,
        loans: group.loans,
        portfolio: group.principal,
        provision: group.provision,
        ratePercent,
      };
    });
  const bands = rowsOf(found.bands);
  return { bands, kept: rowsOf(found.kept), total: { ...totalled(scope, bands), provision: found.total } };
}

export async function provisioning(scope: Scope): Promise<Findings> {
  const { bands, kept, total } = await readProvision(scope);
  const before = await atLastMonthEnd(scope, async (earlier) => (await readProvision(earlier)).total);
  return {
    figures: HEADLINES.map((source) => compared(source, total, before)),
    charts: [
      {
        title: "Provision by days overdue",
        kind: "bars",
        table: "bands",
        series: ["provision"],
      },
    ],
    tables: [
      table(
        {
          key: "bands",
          title: "By days overdue",
          note: scope.isClosed
            ? "At the rates that the month was closed with."
            : "At today's rates, which an admin sets in Settings. Closing a month posts the provision.",
          fields: [
            f.label("Overdue"),
            f.inBand(f.LOANS),
            f.inBand(f.PORTFOLIO),
            field("ratePercent", "Rate", "percent"),
            PROVISION,
          ],
        },
        bands,
        totalled(scope, bands),
      ),
      ...(kept.length > 0 ? [table(RESCHEDULED, kept, totalled(scope, kept))] : []),
    ],
  };
}

const repaidOf = ({ disbursed, portfolio, writtenOff }: Tally): Kobo => disbursed - portfolio - writtenOff;

const REPAID: Field<Tally> = { key: "repaid", header: "Principal repaid", kind: "money", value: repaidOf };
const REPAID_SHARE: Field<Tally> = {
  key: "repaidPercent",
  header: "Repaid",
  kind: "percent",
  value: (tally) => f.rate(repaidOf(tally), tally.disbursed),
};
const OUTSTANDING = f.sum("portfolio", "Outstanding", "money", (where) =>
  disbursedLoans(where, { status: RUNNING.join() }),
);
const LATE = f.sum("par30", "Over 30 days late", "money", (where) =>
  disbursedLoans(where, { overdueMoreThan: 30 }),
);
const WRITTEN_OFF = f.sum("writtenOff", "Written off", "money", (where) =>
  disbursedLoans(where, { status: "WRITTEN_OFF" }),
);

export async function vintages(scope: Scope): Promise<Findings> {
  const months = byTime(scope, "month", [
    ...(await measureVintages(scope)),
    ...(await measurePortfolioByPayoutDay(scope)),
  ]);
  const total = totalOf(scope, months);
  const loans = { ...f.DISBURSED_LOANS, header: "Loans" };
  return {
    figures: [f.DISBURSED, REPAID_SHARE, LATE, WRITTEN_OFF].map((source) => figure(source, total)),
    charts: [
      {
        title: "Disbursed, and repaid since",
        kind: "columns",
        table: "months",
        series: ["disbursed", "repaid"],
      },
    ],
    tables: [
      table(
        {
          key: "months",
          title: "By month of disbursement",
          note: "As the loans stood on the period's last day. Recoveries after a write-off do not count as repaid.",
          fields: [
            f.label("Month", "month"),
            loans,
            f.DISBURSED,
            REPAID,
            REPAID_SHARE,
            OUTSTANDING,
            LATE,
            WRITTEN_OFF,
          ],
        },
        months,
        total,
      ),
    ],
  };
}
