"use client";

import type { ReactNode } from "react";
import { FieldGrid, FormActions, Submit } from "@/components/form/form";
import { OperationForm } from "@/components/form/operation-form";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { useViewer } from "@/components/ui/viewer";
import { updateUserSchema } from "@/lib/people/staff/schemas";
import type { UserView } from "@/lib/people/staff/view";
import { phoneText } from "@/lib/platform/text/format";
import { ContactFields, forRole, NameFields, PositionFields } from "./person-fields";

export function EditStaffForm({ user }: { user: UserView }): ReactNode {
  const { id, firstName, lastName, email, phone, workPhone, role, supervisorId, approvalLimit } = user;
  const isSelf = useViewer().id === id;
  return (
    <OperationForm
      operation="updateUser"
      schema={updateUserSchema}
      defaults={{
        id,
        firstName,
        lastName,
        email,
        phone: phone && phoneText(phone),
        workPhone: workPhone && phoneText(workPhone),
        role,
        supervisorId,
        approvalLimit,
      }}
      adjust={forRole}
      success="Saved."
      goTo={() => `/staff/${id}`}
      className="max-w-3xl"
    >
      <Card>
        <FieldGrid>
          <NameFields />
          <ContactFields />
          {isSelf ? (
            <Notice tone="neutral">Only another admin can change your role.</Notice>
          ) : (
            <PositionFields supervisorName={user.supervisorName} />
          )}
        </FieldGrid>
      </Card>
      <FormActions>
        <ButtonLink href={`/staff/${id}`}>Cancel</ButtonLink>
        <Submit>Save changes</Submit>
      </FormActions>
    </OperationForm>
  );
}
