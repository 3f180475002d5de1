"use client";

import type { ReactNode } from "react";
import { FieldGrid, FormActions, Submit } from "@/components/form/form";
import { OperationForm } from "@/components/form/operation-form";
import { NameFields, PhoneFields } from "@/components/people/staff/person-fields";
import { Card } from "@/components/ui/card";
import { updateUserSchema } from "@/lib/people/staff/schemas";
import type { UserView } from "@/lib/people/staff/view";
import { phoneText } from "@/lib/platform/text/format";

export function ProfileForm({
  user: { id, firstName, lastName, phone, workPhone },
}: {
  user: UserView;
}): ReactNode {
  return (
    <Card title="Your details">
      <OperationForm
        operation="updateUser"
        schema={updateUserSchema}
        defaults={{
          id,
          firstName,
          lastName,
          phone: phone && phoneText(phone),
          workPhone: workPhone && phoneText(workPhone),
        }}
        success="Saved."
      >
        <FieldGrid>
          <NameFields />
          <PhoneFields />
        </FieldGrid>
        <FormActions>
          <Submit>Save changes</Submit>
        </FormActions>
      </OperationForm>
    </Card>
  );
}
