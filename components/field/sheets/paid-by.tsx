"use client";

import type { ReactNode } from "react";
import { CONTROL } from "@/components/ui/control";
import { isCash, lacksReference, type Mark } from "@/lib/field/offline/entries";
import type { PaymentMethod } from "@/lib/lending/payment-methods";

/** Short enough for a phone's row. */
const METHODS = { CASH: "Cash", TRANSFER: "Transfer", POS: "POS" };
const WORDS = {
  payment: { caption: "Loan", method: "Paid by", reference: "Reference" },
  deposit: { caption: "Savings", method: "Saved by", reference: "Reference of the deposit" },
};

interface PaidByProps {
  kind: keyof typeof WORDS;
  name: string;
  mark?: Mark;
  onChange: (change: Partial<Mark>) => void;
}

/** How a payment or a deposit came, with the reference that anything but cash needs. */
export function PaidBy({ kind, name, mark, onChange }: PaidByProps): ReactNode {
  const words = WORDS[kind];
  return (
    <div className="col-span-full grid grid-cols-[3rem_6.75rem_minmax(0,1fr)] items-center gap-2 py-1 md:grid-cols-[3rem_9rem_14rem]">
      <span className="text-xs text-muted">{words.caption}</span>
      <select
        aria-label={`${words.method}: ${name}`}
        value={mark?.method ?? "CASH"}
        onChange={(event) => onChange({ method: event.target.value as PaymentMethod })}
        className={CONTROL}
      >
        {Object.entries(METHODS).map(([method, label]) => (
          <option key={method} value={method}>
            {label}
          </option>
        ))}
      </select>
      {!isCash(mark) && (
        <input
          aria-label={`${words.reference}: ${name}`}
          aria-invalid={lacksReference(mark)}
          placeholder="Reference"
          autoComplete="off"
          autoCapitalize="characters"
          maxLength={120}
          value={mark?.reference ?? ""}
          onChange={(event) => onChange({ reference: event.target.value })}
          className={`${CONTROL} scroll-mb-40`}
        />
      )}
    </div>
  );
}
