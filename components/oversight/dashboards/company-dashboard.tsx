import type { ReactNode } from "react";
import { NeedsAttention, type Line } from "@/components/oversight/inbox/needs-attention";
import { SafeguardsNotice } from "@/components/oversight/signs/safeguards-notice";
import { CashCard } from "@/components/treasury/cash/cash-in-hand";
import { Card, Columns } from "@/components/ui/card";
import { getCompanyDashboard } from "@/lib/oversight/dashboards/feature";
import { getViewer, load } from "@/lib/server/page";
import { Checklist } from "./checklist";
import { Comparison, PortfolioStats } from "./figures";
import { Greeting } from "./greeting";
import { listsBehind } from "./links";
import { Trend } from "./trend";

export async function CompanyDashboard(): Promise<ReactNode> {
  const { can } = await getViewer();
  const company = await load(getCompanyDashboard, {});
  const { waiting, requests, cash } = company;
  // Someone who decides nothing has an empty inbox, and is shown what waits for others.
  const forOthers: Line[] = [
    ["Loans to approve", waiting.toApprove, "/loans?status=PENDING_APPROVAL"],
    ["Loans to disburse", waiting.toDisburse, "/loans?status=APPROVED"],
    ["Requests waiting", requests.waiting, "/requests?status=WAITING"],
    ["Handovers to count", cash.waiting.length, "/cash"],
    ["Months to close", company.monthsToClose, "/books/close"],
  ];
  const more: Line[] = [
    ...(can("loan.approve") ? [] : forOthers),
    ["Late loans", company.lateLoans, listsBehind().late],
    ["Defaulted loans", waiting.defaulted, "/loans?status=DEFAULTED"],
  ];
  return (
    <>
      <Greeting />
      <SafeguardsNotice />
      {can("settings.manage") && <Checklist progress={company.checklist} />}
      <PortfolioStats figures={company} />
      <Columns
        aside={
          <>
            <NeedsAttention more={more} />
            <CashCard cash={company.cash} />
          </>
        }
      >
        <Trend months={company.months} />
        <Card flush title="Teams compared">
          <Comparison of="teams" lines={company.teams} />
        </Card>
      </Columns>
    </>
  );
}
