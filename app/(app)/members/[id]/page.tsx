import type { ReactNode } from "react";
import { MemberLoanRows } from "@/components/loans/loan-rows";
import { MemberActions } from "@/components/members/member-actions";
import { MemberDetails } from "@/components/members/member-details";
import { VerifiedBadge } from "@/components/members/verified-badge";
import { RecentRepayments } from "@/components/repayments/recent-repayments";
import { Card, Columns } from "@/components/ui/card";
import { TextLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { load, type PageProps } from "@/lib/api/page";
import { listLoans } from "@/lib/loans/operations";
import { getMember } from "@/lib/members/operations";

export const metadata = { title: "Member" };

export default async function MemberPage({ params }: PageProps): Promise<ReactNode> {
  const member = await load(getMember, await params);
  const loans = await load(listLoans, { memberId: member.id, limit: 10 });
  return (
    <>
      <PageHeader
        title={member.name}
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
      <Columns aside={<MemberDetails member={member} />}>
        <Card
          flush
          title="Loans"
          action={loans.nextCursor && <TextLink href={`/loans?memberId=${member.id}`}>See all</TextLink>}
        >
          {loans.items.length > 0 ? (
            <MemberLoanRows loans={loans.items} />
          ) : (
            <p className="p-4 text-muted md:p-5">No loans yet.</p>
          )}
        </Card>
        <RecentRepayments of={{ memberId: member.id }} />
      </Columns>
    </>
  );
}
