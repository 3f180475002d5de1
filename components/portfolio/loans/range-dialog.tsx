"use client";

import type { ReactNode } from "react";
import { AmountField, DateField } from "@/components/form/fields";
import { Form, FormActions, Submit } from "@/components/form/form";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { toNaira } from "@/lib/lending/money";
import type { Query } from "@/lib/platform/http/address";
import { loanFilterSchema } from "@/lib/portfolio/loans/schemas";
import { LOAN_RANGES } from "./ranges";

const FIELDS = LOAN_RANGES.flatMap(({ name }) => [`${name}From`, `${name}To`] as const);

const rangesSchema = loanFilterSchema.superRefine((filter, context) => {
  for (const { name, isAmount } of LOAN_RANGES) {
    const from = filter[`${name}From`] ?? null;
    const to = filter[`${name}To`] ?? null;
    const message = isAmount
      ? "This cannot be below the first amount."
      : "This cannot be before the first date.";
    if (from !== null && to !== null && to < from)
      context.addIssue({ code: "custom", path: [`${name}To`], message });
  }
});

/** Amounts go into the address as the API writes them, however they were typed. */
function toQuery(typed: unknown): Query {
  const filter = rangesSchema.parse(typed);
  return Object.fromEntries(
    FIELDS.map((field) => {
      const value = filter[field];
      return [field, typeof value === "bigint" ? toNaira(value) : value];
    }),
  );
}

interface RangeDialogProps {
  query: Record<string, string>;
  onApply: (changes: Query) => void;
  onClose: () => void;
}

export default function RangeDialog({ query, onApply, onClose }: RangeDialogProps): ReactNode {
  return (
    <Dialog
      open
      onOpenChange={onClose}
      title="Dates and amounts"
      description="Fill in either end of a range, or both. Each end is included."
    >
      <Form
        name="loanRanges"
        schema={rangesSchema}
        defaults={Object.fromEntries(FIELDS.map((field) => [field, query[field] ?? ""]))}
        send={async (values) => ({ ok: true, data: toQuery(values) })}
        onDone={(changes) => {
          onApply(changes);
          onClose();
        }}
        className="grid-cols-2 items-start gap-3"
      >
        {LOAN_RANGES.flatMap(({ name, label, isAmount }) => {
          const End = isAmount ? AmountField : DateField;
          return [
            <End key={`${name}From`} name={`${name}From`} label={`${label} from`} />,
            <End key={`${name}To`} name={`${name}To`} label={`${label} to`} />,
          ];
        })}
        <FormActions>
          <Button onClick={onClose}>Not now</Button>
          <Submit>Show loans</Submit>
        </FormActions>
      </Form>
    </Dialog>
  );
}
