import type { ReactNode } from "react";
import { NeedsAttention } from "@/components/oversight/inbox/needs-attention";
import { RequestsCard } from "@/components/oversight/requests/waiting-requests";
import { CashCard } from "@/components/treasury/cash/cash-in-hand";
import { Card } from "@/components/ui/card";
import { getTeamDashboard } from "@/lib/oversight/dashboards/feature";
import type { LoanView } from "@/lib/portfolio/loans/view";
import { getViewer, load } from "@/lib/server/page";
import { Comparison, PortfolioStats } from "./figures";
import { Greeting } from "./greeting";
import { LoanListCard } from "./loan-list-card";

export async function TeamDashboard(): Promise<ReactNode> {
  const { money } = (await getViewer()).format;
  const team = await load(getTeamDashboard, {});
  const describe = (loan: LoanView): { detail: string; value: string } => ({
    detail: `${loan.loanNumber} · ${loan.officerName}`,
    value: money(loan.principal),
  });
  return (
    <>
      <Greeting />
      <PortfolioStats figures={team} />
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-2">
        <LoanListCard
          title="To approve"
          count={team.waiting.toApprove}
          href="/approvals"
          loans={team.toApprove}
          empty="No loan waits for you."
          describe={describe}
        />
        <LoanListCard
          title="To disburse"
          count={team.waiting.toDisburse}
          href="/approvals?tab=disburse"
          loans={team.toDisburse}
          empty="Every approved loan is paid out."
          describe={describe}
        />
        <RequestsCard
          title="Requests"
          href="/approvals?tab=requests"
          requests={team.requests}
          count={team.requestCount}
        />
        <div className="grid grid-cols-1 gap-5">
          <NeedsAttention except={["approve", "disburse", "requests", "handovers"]} />
          <CashCard cash={team.cash} />
        </div>
      </div>
      <Card flush title="Your team today">
        <Comparison of="officers" lines={team.officers} />
      </Card>
    </>
  );
}
