"use client";

import type { ReactNode } from "react";
import { ActionDialog } from "@/components/form/action-dialog";
import { AmountField, SelectField } from "@/components/form/fields";
import { FieldGrid } from "@/components/form/form";
import { CorrectionDialog } from "@/components/portfolio/corrections/correction-dialog";
import { PaymentFields } from "@/components/portfolio/repayments/payment-fields";
import { PaidFrom, PaidInto } from "@/components/treasury/accounts/money-account-fields";
import { Button } from "@/components/ui/button";
import { useViewer } from "@/components/ui/viewer";
import { minKobo, toKobo, toNaira } from "@/lib/lending/money";
import { METHOD_OPTIONS } from "@/lib/lending/payment-methods";
import { groupDigits } from "@/lib/platform/text/format";
import { mayAskFor, mayDo } from "@/lib/policy/request-kinds";
import type { LoanView } from "@/lib/portfolio/loans/view";
import { payableFromSavings } from "@/lib/portfolio/savings/arrears";
import type { SavingsView } from "@/lib/portfolio/savings/get-savings";
import { payArrearsSchema, recordSavingsSchema, withdrawalSchema } from "@/lib/portfolio/savings/schemas";
import { useEntryForm } from "./use-entry-form";

const PAID_FROM = "It is paid from office cash, or by any other method from the bank.";

function RecordDialog({
  savings,
  kind,
}: {
  savings: SavingsView;
  kind: "DEPOSIT" | "WITHDRAWAL";
}): ReactNode {
  const { format, today } = useViewer();
  const { id, ...handlers } = useEntryForm("SAVINGS");
  const { memberId, memberName, balance, available } = savings;
  const words =
    kind === "DEPOSIT"
      ? {
          trigger: <Button variant="primary">Deposit</Button>,
          title: "Record a deposit",
          description: `${memberName} has ${format.money(balance)} saved. Once recorded, a deposit can only be undone by a reversal.`,
          confirm: "Record deposit",
        }
      : {
          trigger: <Button>Withdraw</Button>,
          title: "Pay a withdrawal",
          description: `${memberName} can take out up to ${format.money(available)}. ${PAID_FROM}`,
          confirm: "Pay out",
        };
  return (
    <ActionDialog
      {...words}
      {...handlers}
      operation="recordSavings"
      schema={recordSavingsSchema}
      defaults={{ id, memberId, kind, method: "CASH", on: today }}
      adjust={(values) => ({ ...values, id })}
    >
      <AmountField name="amount" label={kind === "DEPOSIT" ? "Amount received" : "Amount to pay out"} />
      <PaymentFields dateName="on" />
      {kind === "DEPOSIT" ? <PaidInto /> : <PaidFrom />}
    </ActionDialog>
  );
}

function RequestWithdrawal({ savings }: { savings: SavingsView }): ReactNode {
  const { money } = useViewer().format;
  return (
    <CorrectionDialog
      trigger={<Button>Request withdrawal</Button>}
      kind="WITHDRAW_SAVINGS"
      id={savings.memberId}
      title="Request a withdrawal"
      description={`${savings.memberName} can take out up to ${money(savings.available)}. ${PAID_FROM}`}
      confirm="Send request"
      success="Your request is waiting for approval."
      schema={withdrawalSchema}
      defaults={{ method: "CASH" }}
    >
      <FieldGrid>
        <AmountField name="amount" label="Amount" />
        <SelectField name="method" label="Method" options={METHOD_OPTIONS} />
      </FieldGrid>
      <PaidFrom />
    </CorrectionDialog>
  );
}

export function SavingsActions({ savings }: { savings: SavingsView }): ReactNode {
  const viewer = useViewer();
  const hasAny = savings.available !== "0.00";
  return (
    <>
      {hasAny && mayDo(viewer, "WITHDRAW_SAVINGS") && <RecordDialog savings={savings} kind="WITHDRAWAL" />}
      {hasAny && !mayDo(viewer, "WITHDRAW_SAVINGS") && mayAskFor(viewer, "WITHDRAW_SAVINGS") && (
        <RequestWithdrawal savings={savings} />
      )}
      {viewer.can("savings.deposit") && !savings.isClosed && (
        <RecordDialog savings={savings} kind="DEPOSIT" />
      )}
    </>
  );
}

export function PayArrearsDialog({ loan, savings }: { loan: LoanView; savings: SavingsView }): ReactNode {
  const viewer = useViewer();
  const { money } = viewer.format;
  const late = payableFromSavings(loan);
  const mostKobo = minKobo(toKobo(late), toKobo(savings.balance));
  if (mostKobo === 0n || !mayAskFor(viewer, "PAY_FROM_SAVINGS")) return null;
  const label = mayDo(viewer, "PAY_FROM_SAVINGS")
    ? "Pay arrears from savings"
    : "Ask to pay arrears from savings";
  return (
    <CorrectionDialog
      trigger={<Button className="mt-4 w-full">{label}</Button>}
      kind="PAY_FROM_SAVINGS"
      id={loan.id}
      title="Pay arrears from savings"
      description={`${loan.borrowerName} is ${money(late)} behind, and has ${money(savings.balance)} saved. The amount leaves the savings and becomes a repayment. No cash moves.`}
      confirm="Pay from savings"
      success="The arrears are paid from savings."
      schema={payArrearsSchema}
      defaults={{ amount: groupDigits(toNaira(mostKobo)) }}
    >
      <AmountField name="amount" label="Amount" />
    </CorrectionDialog>
  );
}
