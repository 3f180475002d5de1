"use client";

import { useEffect, type ReactNode } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { CheckboxField } from "@/components/form/fields";
import { FieldGrid, FormActions, Submit } from "@/components/form/form";
import { OperationForm } from "@/components/form/operation-form";
import { PasswordField } from "@/components/form/password-field";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { useViewer } from "@/components/ui/viewer";
import { createUserSchema } from "@/lib/people/staff/schemas";
import { ContactFields, forRole, NameFields, PositionFields } from "./person-fields";

function FirstSignIn({ canInvite }: { canInvite: boolean }): ReactNode {
  const isInvited = useWatch({ name: "invite" }) as boolean;
  const { setValue } = useFormContext();
  useEffect(() => {
    if (isInvited) setValue("password", "");
  }, [isInvited, setValue]);
  return (
    <Card
      title="First sign-in"
      description={!canInvite && "With a mail server set, staff can be invited by email instead."}
    >
      <FieldGrid>
        {canInvite && (
          <CheckboxField
            name="invite"
            label="Invite them by email"
            hint="They choose their own password, through a link that works for 7 days."
          />
        )}
        {!isInvited && (
          <>
            <PasswordField
              name="password"
              label="First password"
              autoComplete="new-password"
              hint="At least 10 characters. Give it to them in person."
            />
            <CheckboxField name="mustChangePassword" label="They must choose their own at first sign-in" />
          </>
        )}
      </FieldGrid>
    </Card>
  );
}

export function NewStaffForm({
  canInvite,
  waitsForAdmin,
}: {
  canInvite: boolean;
  waitsForAdmin: boolean;
}): ReactNode {
  const { can } = useViewer();
  return (
    <OperationForm
      operation="createUser"
      schema={createUserSchema}
      defaults={{ role: "CREDIT_OFFICER", mustChangePassword: true, invite: canInvite || waitsForAdmin }}
      adjust={forRole}
      success={({ name, isInvited, isActive }) => {
        if (!isActive) return `The admins are asked to activate ${name}.`;
        return isInvited ? `An invitation is on its way to ${name}.` : `${name} can now sign in.`;
      }}
      goTo={() => "/staff"}
      className="max-w-3xl"
    >
      <Card>
        <FieldGrid>
          <NameFields />
          <ContactFields />
          {can("user.manage") && <PositionFields />}
        </FieldGrid>
      </Card>
      {waitsForAdmin ? (
        <Notice>An admin activates this account, and then invites them or gives them a password.</Notice>
      ) : (
        <FirstSignIn canInvite={canInvite} />
      )}
      <FormActions>
        <ButtonLink href="/staff">Cancel</ButtonLink>
        <Submit>Create account</Submit>
      </FormActions>
    </OperationForm>
  );
}
