import { ArrowRight, UserRound } from "lucide-react";
import type { ReactNode } from "react";
import { photoAddress } from "@/components/portfolio/documents/photo-address";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { getMemberOverview } from "@/lib/portfolio/documents/feature";
import { listLoans } from "@/lib/portfolio/loans/feature";
import type { LoanDetail } from "@/lib/portfolio/loans/get-loan";
import { listLoanReviews, listTwins } from "@/lib/portfolio/vetting/feature";
import { getViewer, load } from "@/lib/server/page";
import { Flags } from "./flags";
import { TwinsNotice } from "./twins-notice";

const FRAME = "size-20 shrink-0 rounded-xl bg-sunken";
const DECIDED_OR_WAITING = ["PENDING_APPROVAL", "APPROVED", "REJECTED"];

/** The face, savings, record and flags of a borrower, for whoever approves, pays or audits their loan. */
export async function BorrowerReview({ loan }: { loan: LoanDetail }): Promise<ReactNode> {
  const { can, format } = await getViewer();
  if (!can("work.review") || !["PENDING_APPROVAL", "APPROVED"].includes(loan.status)) return null;
  const [review] = (await load(listLoanReviews, { loanIds: loan.id })).items;
  if (!review) return null;
  const member = { id: loan.memberId, name: loan.borrowerName };
  const photoVersion = loan.memberInScope && (await load(getMemberOverview, member)).photoVersion;
  const twins = loan.memberInScope ? (await load(listTwins, member)).items : [];
  return (
    <>
      <Card title="The borrower">
        <div className="flex items-center gap-4">
          {photoVersion ? (
            <img
              src={photoAddress(member.id, photoVersion)}
              alt={`Photo of ${member.name}`}
              className={`${FRAME} object-cover`}
            />
          ) : (
            <span className={`${FRAME} grid place-content-center justify-items-center text-xs text-muted`}>
              <UserRound className="size-7" /> No photo
            </span>
          )}
          <div className="grid min-w-0 gap-1">
            <p className="font-medium">{review.summary ?? "Their record is with another team"}</p>
            {review.savings && <p className="text-muted">{format.money(review.savings)} in savings</p>}
            <Flags flags={review.flags} />
          </div>
        </div>
      </Card>
      <TwinsNotice member={member} twins={twins} />
    </>
  );
}

/** Leads an approver on through the queue, before a decision or after it. */
export async function NextToApprove({ loan }: { loan: LoanDetail }): Promise<ReactNode> {
  const { can } = await getViewer();
  if (!can("loan.approve") || !(DECIDED_OR_WAITING.includes(loan.status) || loan.sentBackNote)) return null;
  const { items } = await load(listLoans, { status: "PENDING_APPROVAL", sort: "loanNumber", limit: 50 });
  const others = items.filter(({ id }) => id !== loan.id);
  const next = others.find(({ loanNumber }) => loanNumber > loan.loanNumber) ?? others[0];
  if (!next) return null;
  return (
    <div className="flex items-center justify-between gap-3 rounded-xl border bg-surface py-2 pr-2 pl-4 md:pl-5 print:hidden">
      <p className="min-w-0">
        <span className="text-muted">Also waiting for approval:</span> {next.borrowerName}
      </p>
      <ButtonLink href={`/loans/${next.id}`}>
        Next loan <ArrowRight />
      </ButtonLink>
    </div>
  );
}
