import { requireOn, requirePermission, type Context } from "@/lib/platform/operations";
import type { Window } from "./common/arrange";
import { permissionFor, REPORTS, type ReportName } from "./common/catalogue";
import type { ReportFilter } from "./common/schemas";
import { openScope, type Scope } from "./common/scope";
import type { Findings, Report } from "./common/shape";
import { exceptions } from "./exceptions/report";
import { balanceSheet } from "./statements/balance-sheet";
import { cashFlow } from "./statements/cash-flow";
import { ledger } from "./statements/ledger";
import { profitAndLoss } from "./statements/profit-and-loss";
import { ratios } from "./statements/ratios";
import { journal, trialBalance } from "./system/accounts";
import { activity } from "./system/activity";
import { income, writeOffs } from "./system/income";
import { provisioning, vintages } from "./system/quality";
import { officers, teams, unions } from "./team/compared";
import { loanByLoan } from "./team/loan-by-loan";
import { collections, disbursements, upcoming } from "./team/money-moved";
import { savings, shares } from "./team/passbooks";
import { ageing, portfolio } from "./team/portfolio";
import { trend } from "./team/trend";

const BUILDERS: Record<ReportName, (scope: Scope) => Promise<Findings>> = {
  portfolio,
  ageing,
  loans: loanByLoan,
  collections,
  disbursements,
  upcoming,
  unions,
  officers,
  trend,
  savings,
  shares,
  exceptions,
  teams,
  "profit-and-loss": profitAndLoss,
  "balance-sheet": balanceSheet,
  "cash-flow": cashFlow,
  ratios,
  ledger,
  income,
  provisioning,
  "write-offs": writeOffs,
  vintages,
  "trial-balance": trialBalance,
  journal,
  activity,
};

/** Run it in a transaction with `snapshot` set, so that its tables agree with each other. */
export async function buildReport(
  context: Context,
  name: ReportName,
  filter: ReportFilter,
  window: Window,
): Promise<Report> {
  requirePermission(context.actor, permissionFor(name));
  const listing = REPORTS[name];
  requireOn(context.company, listing.needs);
  const scope = await openScope(context, listing, filter, window);
  const from = listing.span === "day" ? null : scope.from;
  const { subject, ...findings } = await BUILDERS[name](scope);
  return {
    name,
    title: listing.title,
    caption: subject ? `${scope.caption} · ${subject}` : scope.caption,
    from,
    to: scope.to,
    isClosed: scope.isClosed,
    ...findings,
  };
}
