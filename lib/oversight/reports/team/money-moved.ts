import { divideHalfEven } from "@/lib/lending/money";
import { compared, inPeriodBefore } from "@/lib/oversight/reports/common/before";
import { loansStillToPay, repaymentsOn } from "@/lib/oversight/reports/common/links";
import type { Scope } from "@/lib/oversight/reports/common/scope";
import type { Findings } from "@/lib/oversight/reports/common/shape";
import { figure, table, type Field } from "@/lib/oversight/reports/common/tables";
import * as f from "@/lib/oversight/reports/measures/fields";
import {
  measureCollected,
  measureDisbursed,
  measureDue,
  measureSettledByDay,
  measureToPayByDayAndOfficer,
} from "@/lib/oversight/reports/measures/flows";
import { byRecord, byTime, unitFor } from "@/lib/oversight/reports/measures/groups";
import { totalOf, type Tally } from "@/lib/oversight/reports/measures/tally";
import { inWords } from "@/lib/platform/text/format";

export async function collections(scope: Scope): Promise<Findings> {
  const unit = unitFor(scope);
  const steps = byTime(scope, unit, [
    ...(await measureDue(scope, "day")),
    ...(await measureCollected(scope, "day")),
    ...(await measureSettledByDay(scope)),
  ]);
  const receivers = await byRecord(scope, "officer", await measureCollected(scope, "officer"));
  const total = totalOf(scope, steps);
  const before = await inPeriodBefore(scope, async (earlier) =>
    totalOf(scope, [...(await measureDue(earlier, "day")), ...(await measureCollected(earlier, "day"))]),
  );
  const paidOnTime = f.sum("paidOnTime", "Paid on time", "money");
  const settled = total.settled !== 0n && f.sum("settled", "Settled without cash", "money");
  const taken: Field<Tally> = {
    ...f.COLLECTED,
    href: (row) => repaymentsOn(scope.where, row === total ? null : row.id),
  };
  return {
    figures: [f.DUE, f.COLLECTED, paidOnTime, f.ON_TIME].map((source) => compared(source, total, before)),
    charts: [
      {
        title: `Due and collected, by ${unit}`,
        kind: "columns",
        table: "dates",
        series: ["due", "collected"],
      },
    ],
    tables: [
      table(
        {
          key: "dates",
          title: `By ${unit}`,
          note: "What is collected includes arrears and early payments, so it can be more than fell due.",
          fields: [
            f.label(inWords(unit.toUpperCase()), unit),
            f.DUE,
            paidOnTime,
            f.ON_TIME,
            f.COLLECTED,
            settled,
          ],
        },
        steps,
        total,
      ),
      table(
        { key: "receivers", title: "By who received it", fields: [f.label("Received by"), taken] },
        receivers,
        total,
      ),
    ],
  };
}

const FEES = f.sum("fees", "Processing fees", "money");
const AVERAGE: Field<Tally> = {
  key: "averageLoan",
  header: "Average loan",
  kind: "money",
  value: ({ disbursed, disbursedLoans }) =>
    disbursedLoans > 0n ? divideHalfEven(disbursed, disbursedLoans) : null,
};

export async function disbursements(scope: Scope): Promise<Findings> {
  const unit = unitFor(scope);
  const steps = byTime(scope, unit, await measureDisbursed(scope, "day"));
  const officers = await byRecord(scope, "officer", await measureDisbursed(scope, "officer"));
  const types = await byRecord(scope, "loanType", await measureDisbursed(scope, "loanType"));
  const total = totalOf(scope, steps);
  const before = await inPeriodBefore(scope, async (earlier) =>
    totalOf(scope, await measureDisbursed(earlier, "day")),
  );
  const headlines = [f.DISBURSED, f.DISBURSED_LOANS, AVERAGE, FEES];
  const fields = [...headlines, total.settled !== 0n && f.sum("settled", "Settled old loans", "money")];
  const step = f.label(inWords(unit.toUpperCase()), unit);
  return {
    figures: headlines.map((source) => compared(source, total, before)),
    charts: [{ title: `Disbursed, by ${unit}`, kind: "columns", table: "dates", series: ["disbursed"] }],
    tables: [
      table(
        { key: "officers", title: "By officer", about: "staff", fields: [f.label("Officer"), ...fields] },
        officers,
        total,
      ),
      table(
        { key: "loanTypes", title: "By loan type", fields: [f.label("Loan type"), ...fields] },
        types,
        total,
      ),
      table({ key: "dates", title: `By ${unit}`, fields: [step, ...fields] }, steps, total),
    ],
  };
}

export async function upcoming(scope: Scope): Promise<Findings> {
  const [days, byOfficer] = await measureToPayByDayAndOfficer(scope);
  const weeks = byTime(scope, "week", days);
  const officers = await byRecord(scope, "officer", byOfficer);
  const total = totalOf(scope, weeks);
  const toPay = f.sum("toPay", "Falling due", "money", loansStillToPay);
  const instalments = f.sum("instalments", "Instalments", "count");
  const [today] = byTime({ ...scope, to: scope.today }, "day", days) as [Tally];
  return {
    figures: [
      figure({ ...toPay, key: "dueToday", header: "Still due today" }, today),
      figure({ ...toPay, key: "dueThisWeek", header: "Within 7 days" }, weeks[0] as Tally),
      figure({ ...toPay, header: "In all" }, total),
      figure(instalments, total),
    ],
    charts: [{ title: "Falling due, by week", kind: "columns", table: "weeks", series: ["toPay"] }],
    tables: [
      table(
        {
          key: "weeks",
          title: "By week",
          note: "What is still unpaid of each instalment. Arrears are not included.",
          fields: [f.label("Week from", "day"), instalments, toPay],
        },
        weeks,
        total,
      ),
      table(
        {
          key: "officers",
          title: "By officer",
          about: "staff",
          fields: [f.label("Officer"), instalments, toPay],
        },
        officers,
        total,
      ),
    ],
  };
}
