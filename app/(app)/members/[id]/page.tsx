import type { ReactNode } from "react";
import { DocumentsCard } from "@/components/documents/documents-card";
import { Guarantees } from "@/components/documents/guarantees";
import { photoAddress } from "@/components/documents/photo-address";
import { MemberLoanRows } from "@/components/loans/loan-rows";
import { MemberActions } from "@/components/members/member-actions";
import { MemberDetails } from "@/components/members/member-details";
import { VerifiedBadge } from "@/components/members/verified-badge";
import { PdfButton } from "@/components/paper/pdf-button";
import { MemberHoldings } from "@/components/passbooks/member-cards";
import { RecentRepayments } from "@/components/repayments/recent-repayments";
import { WaitingRequests } from "@/components/requests/waiting-requests";
import { Card, Columns } from "@/components/ui/card";
import { TextLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { load, type PageProps } from "@/lib/api/page";
import { getMemberOverview } from "@/lib/documents/operations";
import { listLoans } from "@/lib/loans/operations";
import { getMember } from "@/lib/members/operations";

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
        badge={<VerifiedBadge isVerified={member.isVerified} />}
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
      {collectedElsewhere && <Notice>{member.name} has a loan that someone else collects.</Notice>}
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
        <Guarantees guarantees={guarantees} />
        <DocumentsCard title="Documents" owner={{ memberId: member.id }} />
        <RecentRepayments of={{ memberId: member.id }} />
      </Columns>
    </>
  );
}
