"use client";

import type { ReactNode } from "react";
import { ActionDialog } from "@/components/form/action-dialog";
import { DateField, TextAreaField } from "@/components/form/fields";
import { PickerField } from "@/components/form/picker-field";
import { MEMBERS } from "@/components/form/sources";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { Source } from "@/components/ui/picker";
import { useViewer } from "@/components/ui/viewer";
import { resolveHeldRowSchema } from "@/lib/field/sheets/schemas";
import type { HeldRowView } from "@/lib/field/sheets/suspense";
import { RUNNING, STATUS_NAMES } from "@/lib/lending/statuses";
import type { LoanView } from "@/lib/portfolio/loans/view";

const PAYABLE_LOANS: Source<LoanView> = {
  path: "/loans",
  noun: "loans",
  query: { status: [...RUNNING, "WRITTEN_OFF"].join() },
  toChoice: ({ id, borrowerName, loanNumber, status }) => ({
    id,
    label: `${borrowerName} · ${loanNumber}`,
    detail: STATUS_NAMES[status],
  }),
};

function LoanField({ row }: { row: HeldRowView }): ReactNode {
  return (
    <>
      {!row.isLoanInScope && (
        <Notice tone="warn">
          {row.loanNumber} is now with another team, so only an admin can post to it.
        </Notice>
      )}
      <PickerField
        name="loanId"
        label="Loan"
        source={PAYABLE_LOANS}
        initialLabel={`${row.borrowerName} · ${row.loanNumber}`}
      />
    </>
  );
}

function SaverField({ row }: { row: HeldRowView }): ReactNode {
  const { savingsEnabled } = useViewer();
  const away =
    row.cause === "MEMBER_DELETED"
      ? "was deleted. Register them again, and choose them here"
      : "is now with another team, so only an admin can post to their savings";
  return (
    <>
      {!savingsEnabled && (
        <Notice tone="warn">An admin must switch savings on before this can be posted.</Notice>
      )}
      {row.cause === "MEMBER_CLOSED" && (
        <Notice tone="warn">
          {row.borrowerName}&apos;s account must be open again first. Otherwise, give the money back.
        </Notice>
      )}
      {!row.isMemberInScope && (
        <Notice tone="warn">
          {row.borrowerName} {away}.
        </Notice>
      )}
      <PickerField name="memberId" label="Member" source={MEMBERS} initialLabel={row.borrowerName} />
    </>
  );
}

/** A duplicate, or a transfer that did not come, is taken out of the books with no cash to hand back. */
export function wasNeverTaken({ cause, method }: HeldRowView): boolean {
  return cause === "POSSIBLE_DUPLICATE" || method !== "CASH";
}

export function ResolveDialogs({ row }: { row: HeldRowView }): ReactNode {
  const { format, today } = useViewer();
  const { id, borrowerName, receivedByName, memberId } = row;
  const amount = format.money(row.amount);
  const isError = wasNeverTaken(row);
  const holder = row.method === "CASH" ? `${receivedByName}'s cash in hand` : "the bank account's books";
  const common = { operation: "resolveHeldRow", schema: resolveHeldRowSchema } as const;
  return (
    <div className="flex justify-end gap-2">
      <ActionDialog
        {...common}
        trigger={<Button>{isError ? "Take out" : "Given back"}</Button>}
        title={isError ? `Was ${amount} entered in error?` : `Was ${amount} given back?`}
        description={`It leaves ${holder}, and ${memberId ? `adds nothing to ${borrowerName}'s savings` : `pays nothing on ${borrowerName}'s loan`}. This cannot be undone.`}
        confirm={isError ? "Take it out" : "Record as given back"}
        danger
        defaults={{ id, outcome: "RETURNED" }}
        success={`${amount} is ${isError ? "taken out" : "recorded as given back"}.`}
      >
        <TextAreaField name="reason" label="Reason" />
      </ActionDialog>
      <ActionDialog
        {...common}
        trigger={<Button variant="primary">Post</Button>}
        title={`Post ${amount} from ${borrowerName}?`}
        description={`It becomes a ${memberId ? "deposit" : "repayment"} received by ${receivedByName}, whose cash in hand stays as it is.`}
        confirm={`Post ${amount}`}
        defaults={{ id, outcome: "POSTED", loanId: row.loanId, memberId, paidOn: row.bookedOn }}
        success={`${amount} is posted.`}
      >
        {memberId ? <SaverField row={row} /> : <LoanField row={row} />}
        <DateField
          name="paidOn"
          label="Paid on"
          max={today}
          hint="Change it only if the sheet's date was wrong."
        />
        <TextAreaField name="reason" label="Reason" />
      </ActionDialog>
    </div>
  );
}
