"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { ActionDialog } from "@/components/form/action-dialog";
import { NumberField, SelectField, TextField } from "@/components/form/fields";
import { PaidFrom, PaidInto } from "@/components/treasury/accounts/money-account-fields";
import { Button } from "@/components/ui/button";
import { useViewer } from "@/components/ui/viewer";
import { toKobo, toNaira } from "@/lib/lending/money";
import { METHOD_OPTIONS } from "@/lib/lending/payment-methods";
import { countOf } from "@/lib/platform/text/format";
import type { SharesView } from "@/lib/portfolio/shares/record-shares";
import { recordSharesSchema } from "@/lib/portfolio/shares/schemas";
import { useEntryForm } from "./use-entry-form";

/** What the shares that have been typed come to. */
function useWorth(price: string): string | undefined {
  const { data: shares } = recordSharesSchema.shape.shares.safeParse(useWatch({ name: "shares" }));
  return shares ? toNaira(BigInt(shares) * toKobo(price)) : undefined;
}

function RedeemedFrom({ price }: { price: string }): ReactNode {
  return <PaidFrom amount={useWorth(price)} />;
}

/** The button says what the shares come to. */
function ConfirmLabel({ verb, price }: { verb: string; price: string }): ReactNode {
  const { money } = useViewer().format;
  const worth = useWorth(price);
  return worth ? `${verb} ${money(worth)}` : verb;
}

function ShareDialog({ holding, kind }: { holding: SharesView; kind: "PURCHASE" | "REDEMPTION" }): ReactNode {
  const { money } = useViewer().format;
  const { id, ...handlers } = useEntryForm("SHARES");
  const { memberId, memberName, shares, price } = holding;
  const isPurchase = kind === "PURCHASE";
  const effect = isPurchase
    ? `A share costs ${money(price)}. Cash goes into your cash in hand.`
    : `Each is paid back at ${money(price)}: from office cash, or by any other method from the bank.`;
  return (
    <ActionDialog
      {...handlers}
      trigger={<Button>{isPurchase ? "Buy shares" : "Redeem"}</Button>}
      title={isPurchase ? "Record a purchase" : "Redeem shares"}
      description={`${memberName} holds ${countOf(shares, "share")}. ${effect}`}
      confirm={<ConfirmLabel verb={isPurchase ? "Record" : "Pay out"} price={price} />}
      operation="recordShares"
      schema={recordSharesSchema}
      defaults={{ id, memberId, kind, method: "CASH" }}
      adjust={(values) => ({ ...values, id, price })}
    >
      <div className="grid grid-cols-2 items-start gap-3">
        <NumberField name="shares" label="Number of shares" />
        <SelectField name="method" label="Method" options={METHOD_OPTIONS} />
      </div>
      <TextField name="reference" label="Reference" optional />
      {isPurchase ? <PaidInto /> : <RedeemedFrom price={price} />}
    </ActionDialog>
  );
}

export function ShareActions({ holding }: { holding: SharesView }): ReactNode {
  if (!useViewer().can("shares.record")) return null;
  return (
    <>
      {holding.shares > 0 && <ShareDialog holding={holding} kind="REDEMPTION" />}
      {!holding.isClosed && <ShareDialog holding={holding} kind="PURCHASE" />}
    </>
  );
}
