import type { ReactNode } from "react";
import { MemberAttendance } from "@/components/field/sheets/member-attendance";
import { MemberMessages } from "@/components/field/messages/member-messages";
import { PdfButton } from "@/components/office/printing/pdf-button";
import { WaitingRequests } from "@/components/oversight/requests/waiting-requests";
import { DocumentsCard } from "@/components/portfolio/documents/documents-card";
import { Guarantees } from "@/components/portfolio/documents/guarantees";
import { photoAddress } from "@/components/portfolio/documents/photo-address";
import { ClosedNotice } from "@/components/portfolio/leaving/closed-notice";
import { MemberLoanRows } from "@/components/portfolio/loans/loan-rows";
import { MemberActions } from "@/components/portfolio/members/member-actions";
import { MemberDetails } from "@/components/portfolio/members/member-details";
import { MemberBadge } from "@/components/portfolio/members/status-badge";
import { MemberHoldings } from "@/components/portfolio/passbooks/member-cards";
import { RecentRepayments } from "@/components/portfolio/repayments/recent-repayments";
import { TwinsNotice } from "@/components/portfolio/vetting/twins-notice";
import { Card, Columns } from "@/components/ui/card";
import { TextLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { getMemberOverview } from "@/lib/portfolio/documents/feature";
import { listLoans } from "@/lib/portfolio/loans/feature";
import { getMember } from "@/lib/portfolio/members/feature";
import { listTwins } from "@/lib/portfolio/vetting/feature";
import { load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Member" };

export default async function MemberPage({ params }: PageProps): Promise<ReactNode> {
  const member = await load(getMember, await params);
  const loans = await load(listLoans, { memberId: member.id, limit: 10 });
  const { photoVersion, collectedElsewhere, guarantees } = await load(getMemberOverview, { id: member.id });
  // On a phone the details come last, and an officer needs the face first.
  const title = (
    <span className="flex items-center gap-3">
      {photoVersion && (
        <img
          src={photoAddress(member.id, photoVersion)}
          alt=""
          className="size-11 shrink-0 rounded-full object-cover xl:hidden"
        />
      )}
      {member.name}
    </span>
  );
  const loanActions = (
    <>
      {loans.nextCursor && <TextLink href={`/loans?memberId=${member.id}`}>See all</TextLink>}
      <PdfButton path={`/members/${member.id}/statement.pdf`}>Statement</PdfButton>
    </>
  );
  return (
    <>
      <PageHeader
        title={title}
        badge={<MemberBadge member={member} />}
        description={`${member.code} · ${member.unionName}`}
        back={{ href: "/members", label: "Members" }}
      >
        <MemberActions member={member} />
      </PageHeader>
      {member.warnings.map((warning) => (
        <Notice key={warning} tone="warn">
          {warning}
        </Notice>
      ))}
      <ClosedNotice member={member} loans={loans.items} />
      {collectedElsewhere && <Notice>{member.name} has a loan that someone else collects.</Notice>}
      <TwinsNotice member={member} twins={(await load(listTwins, { id: member.id })).items} />
      <WaitingRequests on={{ memberId: member.id }} />
      <Columns aside={<MemberDetails member={member} photoVersion={photoVersion} />}>
        <Card flush title="Loans" action={loanActions}>
          {loans.items.length > 0 ? (
            <MemberLoanRows loans={loans.items} />
          ) : (
            <p className="p-4 text-muted md:p-5">{collectedElsewhere ? "None to show." : "No loans yet."}</p>
          )}
        </Card>
        <MemberHoldings memberId={member.id} />
        <MemberAttendance memberId={member.id} />
        <Guarantees guarantees={guarantees} />
        <DocumentsCard title="Documents" owner={{ memberId: member.id }} />
        <RecentRepayments of={{ memberId: member.id }} />
        <MemberMessages member={member} />
      </Columns>
    </>
  );
}
