"use client";

import type { ReactNode } from "react";
import { CorrectionDialog } from "@/components/portfolio/corrections/correction-dialog";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { useViewer } from "@/components/ui/viewer";
import { isOneOf, RUNNING } from "@/lib/lending/statuses";
import { mayAskFor, mayDo } from "@/lib/policy/request-kinds";
import type { LoanView } from "@/lib/portfolio/loans/view";
import type { MemberView } from "@/lib/portfolio/members/view";

function Debt({ loan }: { loan: LoanView }): ReactNode {
  const viewer = useViewer();
  const { money } = viewer.format;
  const { id, loanNumber, outstanding, principalOutstanding } = loan;
  return (
    <>
      <p>
        {money(outstanding)} is still owed on {loanNumber}. It stays on the sheet, where anyone may repay it
        for them, until an admin writes it off.
      </p>
      {mayAskFor(viewer, "WRITE_OFF") && (
        <CorrectionDialog
          trigger={
            <Button className="mt-2">{mayDo(viewer, "WRITE_OFF") ? "Write off" : "Ask to write off"}</Button>
          }
          kind="WRITE_OFF"
          id={id}
          title={`Write off ${loanNumber}?`}
          description={`${money(principalOutstanding)} of principal leaves the portfolio as a loss, and the penalty stops. Up to ${money(outstanding)} can still be recovered.`}
          confirm="Write off"
          success={`${loanNumber} is written off.`}
          danger
        />
      )}
    </>
  );
}

/** Says when an account was closed, and offers the way forward for any debt that it left. */
export function ClosedNotice({ member, loans }: { member: MemberView; loans: LoanView[] }): ReactNode {
  const { day } = useViewer().format;
  if (!member.closedOn) return null;
  const closed = `This account was closed on ${day(member.closedOn)}`;
  const running = loans.filter(({ status }) => isOneOf(status, RUNNING));
  if (running.length === 0) return <Notice>{closed}.</Notice>;
  return (
    <Notice tone="warn" title={closed}>
      {running.map((loan) => (
        <Debt key={loan.id} loan={loan} />
      ))}
    </Notice>
  );
}
