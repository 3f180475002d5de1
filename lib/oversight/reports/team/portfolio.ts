import { compared } from "@/lib/oversight/reports/common/before";
import { reportOn } from "@/lib/oversight/reports/common/links";
import type { Scope } from "@/lib/oversight/reports/common/scope";
import type { Findings } from "@/lib/oversight/reports/common/shape";
import { table } from "@/lib/oversight/reports/common/tables";
import * as f from "@/lib/oversight/reports/measures/fields";
import { byLateness, byRecord, type Band, type BandTally } from "@/lib/oversight/reports/measures/groups";
import { measurePortfolioByOfficerAnd, portfolioBefore } from "@/lib/oversight/reports/measures/portfolio";
import { totalOf } from "@/lib/oversight/reports/measures/tally";
import { countOf } from "@/lib/platform/text/format";

export async function portfolio(scope: Scope): Promise<Findings> {
  const [byOfficer, byType] = await measurePortfolioByOfficerAnd(scope, "loanType");
  const officers = await byRecord(scope, "officer", byOfficer);
  const types = await byRecord(scope, "loanType", byType);
  const total = totalOf(scope, officers);
  const before = await portfolioBefore(scope);
  const fields = [f.LOANS, f.LATE_LOANS, f.PORTFOLIO, f.shareOfBook(total), f.atRisk(30), f.par(30)];
  const officer = f.label("Officer", "text", (where) => reportOn("ageing", where));
  return {
    figures: [
      compared(f.PORTFOLIO, total, before, "Principal outstanding"),
      compared(f.LOANS, total, before, `${countOf(Number(total.lateLoans), "is", "are")} overdue`),
      f.parFigure(scope, 30, total, before),
      compared(f.RESCHEDULED, total, before, "Part of the portfolio"),
    ],
    charts: [
      { title: "Portfolio by officer", kind: "bars", table: "officers", series: [f.PORTFOLIO.key, "par30"] },
    ],
    tables: [
      table(
        { key: "officers", title: "By officer", about: "staff", fields: [officer, ...fields] },
        officers,
        total,
      ),
      table(
        { key: "loanTypes", title: "By loan type", fields: [f.label("Loan type"), ...fields] },
        types,
        total,
      ),
    ],
  };
}

const BANDS: Band[] = [
  { label: "Not overdue", fromDays: 0, toDays: 0 },
  { label: "1 to 7 days", fromDays: 1, toDays: 7 },
  { label: "8 to 30 days", fromDays: 8, toDays: 30 },
  { label: "31 to 60 days", fromDays: 31, toDays: 60 },
  { label: "61 to 90 days", fromDays: 61, toDays: 90 },
  { label: "Over 90 days", fromDays: 91, toDays: null },
];

export async function ageing(scope: Scope): Promise<Findings> {
  const [byOfficer, byOldestDue] = await measurePortfolioByOfficerAnd(scope, "day");
  const bands = byLateness(scope, BANDS, byOldestDue);
  const officers = await byRecord(scope, "officer", byOfficer);
  const total = totalOf(scope, bands);
  const before = await portfolioBefore(scope);
  const bandFields = [f.label("Overdue"), f.inBand(f.LOANS), f.inBand(f.PORTFOLIO), f.shareOfBook(total)];
  const officerFields = [f.label("Officer"), f.PORTFOLIO, ...f.PAR_DAYS.map(f.par), f.RESCHEDULED];
  return {
    figures: f.PAR_DAYS.map((days) => f.parFigure(scope, days, total, before)),
    charts: [
      { title: "Portfolio by days overdue", kind: "bars", table: "ageing", series: [f.PORTFOLIO.key] },
    ],
    tables: [
      table<BandTally>(
        {
          key: "ageing",
          title: "Ageing",
          note: "A loan is as late as its oldest unpaid instalment. A rescheduled loan is judged by its new dates, so it is also shown apart.",
          fields: [...bandFields, { ...f.RESCHEDULED, href: undefined }],
        },
        bands,
        { ...total, lateness: {} },
      ),
      table({ key: "officers", title: "By officer", about: "staff", fields: officerFields }, officers, total),
    ],
  };
}
