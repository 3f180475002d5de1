"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/form/fields";
import { FieldGrid, FormActions, Submit } from "@/components/form/form";
import { OperationForm } from "@/components/form/operation-form";
import { NameFields } from "@/components/staff/person-fields";
import { Card } from "@/components/ui/card";
import { phoneText } from "@/lib/company/format";
import { updateUserSchema } from "@/lib/staff/schemas";
import type { UserView } from "@/lib/staff/view";

export function ProfileForm({ user: { id, firstName, lastName, phone } }: { user: UserView }): ReactNode {
  return (
    <Card title="Your details">
      <OperationForm
        operation="updateUser"
        schema={updateUserSchema}
        defaults={{ id, firstName, lastName, phone: phone && phoneText(phone) }}
        success="Saved."
      >
        <FieldGrid>
          <NameFields />
          <TextField name="phone" label="Phone" type="tel" optional />
        </FieldGrid>
        <FormActions>
          <Submit>Save changes</Submit>
        </FormActions>
      </OperationForm>
    </Card>
  );
}
