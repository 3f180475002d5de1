"use client";

import type { ReactNode } from "react";
import { ActionDialog } from "@/components/form/action-dialog";
import { TextAreaField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { useViewer } from "@/components/ui/viewer";
import { reverseRepaymentSchema } from "@/lib/repayments/schemas";
import type { RepaymentView } from "@/lib/repayments/view";

export function ReverseDialog({ repayment }: { repayment: RepaymentView }): ReactNode {
  const amount = useViewer().format.money(repayment.amount);
  return (
    <ActionDialog
      trigger={<Button>Reverse</Button>}
      title={`Reverse ${repayment.receiptNumber}?`}
      description={`${repayment.borrowerName} will owe this ${amount} again. The receipt stays on record, marked as reversed.`}
      confirm={`Reverse ${amount}`}
      danger
      operation="reverseRepayment"
      schema={reverseRepaymentSchema}
      defaults={{ id: repayment.id }}
      success={`${repayment.receiptNumber} is reversed.`}
    >
      <TextAreaField name="reason" label="Reason" />
    </ActionDialog>
  );
}
