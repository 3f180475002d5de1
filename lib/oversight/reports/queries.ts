import type * as z from "zod";
import { oneOf } from "@/lib/platform/input/fields";
import { invalid, query, type Context, type Operation } from "@/lib/platform/operations";
import type { Value } from "@/lib/platform/text/worksheet";
import { buildReport } from "./build";
import { arrange, faultInWindow, windowOf } from "./common/arrange";
import {
  namesIn,
  pathOf,
  permissionFor,
  REPORTS,
  SYSTEM_REPORTS,
  TEAM_REPORTS,
  type ReportName,
} from "./common/catalogue";
import { readReportSchema } from "./common/schemas";
import type { Report } from "./common/shape";

/** Each headline figure is also a field of its own, such as `principalOutstanding`. */
export type ReportView = Report & Record<string, unknown>;

async function readReport(
  context: Context,
  { name, rows, table, sort, page, ...filter }: z.output<typeof readReportSchema> & { name: ReportName },
): Promise<ReportView> {
  const window = windowOf({ rows, table, sort, page });
  if (!table && (sort ?? page)) throw invalid("table", "Say which table to sort or page, by its key.");
  const built = await buildReport(context, name, filter, window);
  const fault = faultInWindow(built, window);
  if (fault) throw invalid(fault.field, fault.message);
  const report = arrange(built, window);
  return { ...Object.fromEntries<Value>(report.figures.map(({ key, value }) => [key, value])), ...report };
}

/** The reports that outside programs rely on have routes of their own. */
function fixedRoute(name: ReportName): Operation<typeof readReportSchema, ReportView> {
  return query({
    route: `GET /${pathOf(name).slice(1)}`,
    summary: `${REPORTS[name].title}. ${REPORTS[name].description}`,
    permission: permissionFor(name),
    input: readReportSchema,
    snapshot: true,
    run: (context, input) => readReport(context, { ...input, name }),
  });
}

export const getPortfolioReport = fixedRoute("portfolio");
export const getOfficersReport = fixedRoute("officers");
export const getTeamsReport = fixedRoute("teams");
export const getProfitAndLoss = fixedRoute("profit-and-loss");
export const getBalanceSheet = fixedRoute("balance-sheet");

export const getReport = query({
  route: "GET /reports/:name",
  summary: "A supervisor report: its figures, charts and tables",
  permission: "report.team",
  input: readReportSchema.extend({ name: oneOf(namesIn(TEAM_REPORTS)) }),
  snapshot: true,
  run: readReport,
});

export const getSystemReport = query({
  route: "GET /reports/system/:name",
  summary: "A system report: its figures, charts and tables",
  permission: "report.system",
  input: readReportSchema.extend({ name: oneOf(namesIn(SYSTEM_REPORTS)) }),
  snapshot: true,
  run: readReport,
});
