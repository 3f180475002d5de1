import type { ReactNode } from "react";
import { DocumentsCard } from "@/components/documents/documents-card";
import { GuarantorsCard } from "@/components/documents/guarantors-card";
import { LoanActions } from "@/components/loans/loan-actions";
import { LoanNotices, LoanStats, LoanTerms } from "@/components/loans/loan-summary";
import { PastLoans } from "@/components/loans/past-loans";
import { ScheduleTable } from "@/components/loans/schedule-table";
import { StatusBadge } from "@/components/loans/status-badge";
import { Timeline } from "@/components/loans/timeline";
import { LoanPapers } from "@/components/paper/loan-papers";
import { LoanSavings } from "@/components/passbooks/member-cards";
import { RecentRepayments } from "@/components/repayments/recent-repayments";
import { Card, Columns } from "@/components/ui/card";
import { TextLink } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { PhoneLink } from "@/components/ui/phone-link";
import { load, type PageProps } from "@/lib/api/page";
import { getLoan } from "@/lib/loans/operations";

export const metadata = { title: "Loan" };

export default async function LoanPage({ params }: PageProps): Promise<ReactNode> {
  const loan = await load(getLoan, await params);
  const isPreview = loan.disbursedOn === null;
  const description = (
    <>
      {loan.loanNumber} ·{" "}
      {loan.memberInScope ? (
        <TextLink href={`/members/${loan.memberId}`}>{loan.borrowerCode}</TextLink>
      ) : (
        loan.borrowerCode
      )}
      {loan.borrowerPhone && (
        <>
          {" "}
          · <PhoneLink phone={loan.borrowerPhone} />
        </>
      )}
    </>
  );
  const aside = (
    <>
      <LoanSavings loan={loan} />
      <LoanTerms loan={loan} />
      {loan.inScope && <LoanPapers loan={loan} />}
      {loan.inScope && <Timeline loanId={loan.id} />}
    </>
  );
  const evidence = loan.inScope && (
    <>
      <GuarantorsCard loan={loan} />
      <DocumentsCard title="Loan documents" owner={{ loanId: loan.id }} />
      {isPreview && loan.memberInScope && (
        <DocumentsCard title="Member documents" owner={{ memberId: loan.memberId }} />
      )}
    </>
  );
  return (
    <>
      <PageHeader
        title={loan.borrowerName}
        badge={<StatusBadge loan={loan} />}
        description={description}
        back={{ href: "/loans", label: "Loans" }}
      >
        {loan.inScope && <LoanActions loan={loan} />}
      </PageHeader>
      <LoanNotices loan={loan} />
      <LoanStats loan={loan} />
      <Columns aside={aside}>
        {loan.inScope && isPreview && <PastLoans loan={loan} />}
        {isPreview && evidence}
        <Card flush title="Schedule" description={isPreview && "A preview, as if it were paid out today."}>
          <ScheduleTable schedule={loan.schedule} isPreview={isPreview} />
        </Card>
        {loan.inScope && !isPreview && <RecentRepayments of={{ loanId: loan.id }} />}
        {!isPreview && evidence}
      </Columns>
    </>
  );
}
