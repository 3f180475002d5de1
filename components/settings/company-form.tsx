"use client";

import type { ReactNode } from "react";
import { TextAreaField, TextField } from "@/components/form/fields";
import { FieldGrid, FormActions, Submit } from "@/components/form/form";
import { OperationForm } from "@/components/form/operation-form";
import { Card } from "@/components/ui/card";
import type { Output } from "@/lib/api/registry";
import { companySchema } from "@/lib/settings/schemas";

export function CompanyForm({ company }: { company: Output<"getCompany"> }): ReactNode {
  const { name, phone, email, address } = company;
  return (
    <OperationForm
      operation="updateCompany"
      schema={companySchema}
      defaults={{ name, phone, email, address }}
      success="Saved."
      className="max-w-3xl"
    >
      <Card title="Company details" description="Shown on receipts.">
        <FieldGrid>
          <TextField name="name" label="Name" wide />
          <TextField name="phone" label="Phone" type="tel" optional />
          <TextField name="email" label="Email" type="email" optional />
          <TextAreaField name="address" label="Address" rows={2} optional wide />
        </FieldGrid>
      </Card>
      <FormActions>
        <Submit>Save changes</Submit>
      </FormActions>
    </OperationForm>
  );
}
