"use client";

import type { ReactNode } from "react";
import { ActionDialog } from "@/components/form/action-dialog";
import { AmountField, CheckboxField, NumberField, SelectField, TextField } from "@/components/form/fields";
import { FieldGrid, FormActions, Submit } from "@/components/form/form";
import { OperationForm } from "@/components/form/operation-form";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useViewer } from "@/components/ui/viewer";
import { byId } from "@/lib/platform/input/fields";
import { createLoanTypeSchema, updateLoanTypeSchema } from "@/lib/portfolio/loan-types/schemas";
import type { LoanTypeView } from "@/lib/portfolio/loan-types/view";
import { INTEREST_METHOD_NAMES } from "@/lib/portfolio/loan-types/wording";
import { ConfirmEdit } from "./confirm-edit";

const LIST = "/settings/loan-types";
const NEW_TYPE = {
  isActive: true,
  unit: "WEEK",
  every: 1,
  method: "FLAT",
  dayCount: "PERIODIC",
  penaltyCapPercent: "100",
};

function DeleteLoanType({ type }: { type: LoanTypeView }): ReactNode {
  return (
    <ActionDialog
      trigger={
        <Button variant="ghost" className="text-bad sm:mr-auto">
          Delete
        </Button>
      }
      title={`Delete ${type.name}?`}
      description="It is hidden, and past loans keep their terms. It must have no open loans."
      confirm="Delete loan type"
      danger
      operation="deleteLoanType"
      schema={byId}
      defaults={{ id: type.id }}
      success={`${type.name} is deleted.`}
      goTo={() => LIST}
    />
  );
}

export function LoanTypeForm({ type }: { type?: LoanTypeView }): ReactNode {
  const { savingsEnabled } = useViewer();
  return (
    <OperationForm
      operation={type ? "updateLoanType" : "createLoanType"}
      schema={type ? updateLoanTypeSchema : createLoanTypeSchema}
      defaults={type ?? NEW_TYPE}
      success={({ name }) => `${name} is saved.`}
      goTo={() => LIST}
      className="max-w-3xl gap-5"
    >
      <Card
        title={type?.name ?? "New loan type"}
        description={type && "Loans that exist keep the terms they were given."}
      >
        <FieldGrid>
          <TextField name="name" label="Name" />
          <TextField name="description" label="Description" optional />
          <AmountField name="minAmount" label="Smallest amount" />
          <AmountField name="maxAmount" label="Largest amount" />
          {savingsEnabled && (
            <NumberField
              name="savingsPercent"
              inputMode="decimal"
              label="Savings required, as a percentage of the amount"
              hint="The member must have it to apply, and cannot withdraw it until the loan closes."
              optional
            />
          )}
          <CheckboxField name="isActive" label="Offer it for new loans" />
        </FieldGrid>
      </Card>
      <Card title="Instalments">
        <FieldGrid>
          <NumberField name="minInstalments" label="Fewest instalments" />
          <NumberField name="maxInstalments" label="Most instalments" />
          <NumberField name="every" label="One falls due every" />
          <SelectField
            name="unit"
            label="Unit"
            options={[
              ["DAY", "Days"],
              ["WEEK", "Weeks"],
              ["MONTH", "Months"],
            ]}
          />
          <AmountField
            name="instalmentMultiple"
            label="Round to a multiple of"
            hint="The last instalment takes the difference."
            optional
          />
          <CheckboxField
            name="skipNonWorkingDays"
            label="Skip non-working days"
            hint="A due date on a closed weekday or a holiday moves to the next working day."
          />
        </FieldGrid>
      </Card>
      <Card title="Fee and interest" description="Leave blank what you do not charge.">
        <FieldGrid>
          <AmountField name="processingFee" label="Processing fee" hint="Taken when the loan is paid out." />
          <NumberField
            name="processingFeePercent"
            inputMode="decimal"
            label="Or, as a percentage of the amount"
          />
          <NumberField name="annualRatePercent" inputMode="decimal" label="Interest, percent a year" />
          <SelectField
            name="method"
            label="Interest method"
            options={Object.entries(INTEREST_METHOD_NAMES)}
          />
          <SelectField
            name="dayCount"
            label="Interest counts"
            options={[
              ["PERIODIC", "Equal periods"],
              ["ACTUAL_365", "Actual days, of 365"],
            ]}
          />
          <CheckboxField
            name="dropsInterestOnPayoff"
            label="Paying off early drops flat interest that is not yet earned"
            hint="Declining interest is always dropped."
          />
        </FieldGrid>
      </Card>
      <Card
        title="Penalty"
        description="Charged for each day that a loan stays unpaid after its last due date."
      >
        <FieldGrid>
          <AmountField name="penaltyPerDay" label="Penalty a day" optional />
          <NumberField name="penaltyGraceDays" label="Days of grace" optional />
          <NumberField
            name="penaltyCapPercent"
            inputMode="decimal"
            label="Cap, as a percentage of the amount"
          />
        </FieldGrid>
      </Card>
      <FormActions>
        {type && <DeleteLoanType type={type} />}
        <ButtonLink href={LIST}>Cancel</ButtonLink>
        {type ? <ConfirmEdit name={type.name} /> : <Submit>Save loan type</Submit>}
      </FormActions>
    </OperationForm>
  );
}
