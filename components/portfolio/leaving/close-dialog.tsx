"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { CheckboxField, SelectField, TextField } from "@/components/form/fields";
import { CorrectionDialog } from "@/components/portfolio/corrections/correction-dialog";
import { WhenRead } from "@/components/portfolio/cycle/when-read";
import { PaidFrom } from "@/components/treasury/accounts/money-account-fields";
import { Details } from "@/components/ui/details";
import { Notice } from "@/components/ui/notice";
import { useViewer } from "@/components/ui/viewer";
import { METHOD_OPTIONS } from "@/lib/lending/payment-methods";
import { countOf } from "@/lib/platform/text/format";
import { closingSchema } from "@/lib/portfolio/leaving/schemas";
import { waysToLeave } from "@/lib/portfolio/leaving/wording";
import type { MemberView } from "@/lib/portfolio/members/view";
import type { Output } from "@/lib/server/registry";

type Preview = Output<"previewClosing">;

function Shortfall({ preview, hasDied }: { preview: Preview; hasDied: boolean }): ReactNode {
  const { format, savingsEnabled } = useViewer();
  const stays = `${format.money(preview.stillOwed)} stays on the loan until it is repaid, or an admin writes it off.`;
  if (hasDied) return <Notice tone="warn">{stays}</Notice>;
  return (
    <>
      <Notice tone="warn">
        They owe {format.money(preview.shortfall)} more than they hold. {waysToLeave(savingsEnabled)}
      </Notice>
      <CheckboxField name="leavesOwing" label="They leave owing" hint={stays} />
    </>
  );
}

function ClosingFields({ preview }: { preview: Preview }): ReactNode {
  const { money } = useViewer().format;
  const [kind, method] = useWatch({ name: ["kind", "method"] }) as [string, string];
  const unlessNothing = (amount: string): string | false => amount !== "0.00" && money(amount);
  const paysOut = preview.paidOut !== "0.00";
  return (
    <>
      <Details
        items={[
          ["Savings", unlessNothing(preview.savings)],
          ["Shares, at today's price", unlessNothing(preview.shares)],
          ["Credit", unlessNothing(preview.credit)],
          ["Less loans", unlessNothing(preview.owed)],
          ["To pay out", <strong key="out">{money(preview.paidOut)}</strong>],
        ]}
      />
      <div className="grid grid-cols-2 items-start gap-3">
        <SelectField
          name="kind"
          label="The member has"
          options={[
            ["LEFT", "Left"],
            ["DIED", "Died"],
          ]}
          wide={!paysOut}
        />
        {paysOut && <SelectField name="method" label="Pay out by" options={METHOD_OPTIONS} />}
      </div>
      {paysOut && method !== "CASH" && <TextField name="reference" label="Reference" optional />}
      {paysOut && <PaidFrom amount={preview.paidOut} />}
      {preview.stillOwed !== "0.00" && <Shortfall preview={preview} hasDied={kind === "DIED"} />}
    </>
  );
}

export function CloseDialog({ member, onClose }: { member: MemberView; onClose: () => void }): ReactNode {
  const { id, name } = member;
  const title = `Close the account of ${name}?`;
  return (
    <WhenRead<Preview> path={`/members/${id}/closing`} title={title} onClose={onClose}>
      {(preview) => (
        <CorrectionDialog
          onClose={onClose}
          kind="CLOSE_MEMBER"
          id={id}
          title={title}
          description={`What they hold settles their loans, the rest is paid out, and they leave the sheet.${preview.applications > 0 ? ` This also ends ${countOf(preview.applications, "application")}.` : ""}`}
          confirm="Close account"
          success="The account is closed."
          danger
          createsEntry
          schema={closingSchema}
          defaults={{ memberId: id, kind: "LEFT", method: "CASH", paidOut: preview.paidOut }}
        >
          <ClosingFields preview={preview} />
        </CorrectionDialog>
      )}
    </WhenRead>
  );
}
