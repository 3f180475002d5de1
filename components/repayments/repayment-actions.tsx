import type { ReactNode } from "react";
import { RepaymentCorrections } from "@/components/corrections/repayment-corrections";
import { ButtonLink } from "@/components/ui/button";
import { load } from "@/lib/api/page";
import type { RepaymentView } from "@/lib/repayments/view";
import { listRequests } from "@/lib/requests/operations";

export async function RepaymentActions({ repayment }: { repayment: RepaymentView }): Promise<ReactNode> {
  if (repayment.reversed) return null;
  const { id, loanId } = repayment;
  const [waiting] = (await load(listRequests, { loanId, recordId: id, status: "WAITING" })).items;
  return (
    <>
      {waiting && (
        <ButtonLink href={`/loans/${loanId}`} variant="ghost" className="bg-warn-soft text-warn">
          {waiting.kindName} requested
        </ButtonLink>
      )}
      <RepaymentCorrections repayment={repayment} />
    </>
  );
}
