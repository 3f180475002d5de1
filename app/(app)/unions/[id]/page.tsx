import { ClipboardList, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { sheetAddress } from "@/components/field/sheets/wording";
import { listsBehind } from "@/components/oversight/dashboards/links";
import { MemberTable } from "@/components/portfolio/members/member-table";
import { UnionActions } from "@/components/portfolio/unions/union-actions";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { Stat, Stats } from "@/components/ui/stat";
import { RUNNING } from "@/lib/lending/statuses";
import { countOf, inWords } from "@/lib/platform/text/format";
import { getLoanTotals } from "@/lib/portfolio/loans/feature";
import { listMembers } from "@/lib/portfolio/members/feature";
import { getUnion } from "@/lib/portfolio/unions/feature";
import { getViewer, inputFrom, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Union" };

export default async function UnionPage({ params, searchParams }: PageProps): Promise<ReactNode> {
  const { can, format } = await getViewer();
  const union = await load(getUnion, await params);
  const unionId = union.id;
  const [members, running, due, late] = await Promise.all([
    load(listMembers, { limit: 50, ...inputFrom(listMembers, await searchParams), unionId }),
    load(getLoanTotals, { unionId, status: RUNNING.join() }),
    load(getLoanTotals, { unionId, due: "today" }),
    load(getLoanTotals, { unionId, due: "overdue" }),
  ]);
  const lists = listsBehind({ unionId });
  const facts = [
    union.meetingDay && `Meets on ${inWords(union.meetingDay)}s`,
    union.location,
    union.officerName,
  ];
  return (
    <>
      <PageHeader
        title={union.name}
        description={facts.filter(Boolean).join(" · ")}
        back={{ href: "/unions", label: "Unions" }}
      >
        {can("union.manage") && <UnionActions union={union} />}
        {can("loan.edit") && <ButtonLink href={`/unions/${unionId}/next-loans`}>Next loans</ButtonLink>}
        {can("work.review") && (
          <ButtonLink href={`/unions/${unionId}/pay-out`}>
            {can("loan.disburse") ? "Pay out" : "Payouts"}
          </ButtonLink>
        )}
        {!can("repayment.record") && (
          <ButtonLink href={`/sheets/recorded?unionId=${unionId}`}>Recorded sheets</ButtonLink>
        )}
        {can("member.edit") && (
          <ButtonLink href={`/members/new?unionId=${unionId}`}>
            <Plus /> Register member
          </ButtonLink>
        )}
        {can("repayment.record") && (
          <ButtonLink href={sheetAddress(unionId)} variant="primary">
            <ClipboardList /> Collection sheet
          </ButtonLink>
        )}
      </PageHeader>
      <Stats>
        <Stat label="Members" value={union.memberCount} />
        <Stat
          label="Portfolio"
          value={format.money(running.principalOutstanding)}
          note={countOf(running.count, "loan")}
          href={lists.portfolio}
        />
        <Stat
          label="Still due today"
          value={format.money(due.dueToday ?? 0n)}
          note={countOf(due.count, "loan")}
          href={lists.dueToday}
        />
        <Stat
          label="Arrears"
          value={format.money(late.arrears ?? 0n)}
          note={countOf(late.count, "loan")}
          href={lists.late}
          alarming={late.count > 0}
        />
      </Stats>
      <MemberTable page={members} unionId={unionId} />
    </>
  );
}
