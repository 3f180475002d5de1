"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { CheckboxField, SelectField, TextField } from "@/components/form/fields";
import { FieldGrid, FormActions, Submit } from "@/components/form/form";
import { OperationForm } from "@/components/form/operation-form";
import { PickerField } from "@/components/form/picker-field";
import { SUPERVISORS } from "@/components/form/sources";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useViewer } from "@/components/ui/viewer";
import { isOfficer, ROLE_NAMES } from "@/lib/policy/roles";
import { createUserSchema } from "@/lib/staff/schemas";

function RoleFields(): ReactNode {
  const role = useWatch({ name: "role" }) as string;
  return (
    <>
      <SelectField name="role" label="Role" options={Object.entries(ROLE_NAMES)} />
      <div hidden={!isOfficer({ role })}>
        <PickerField
          name="supervisorId"
          label="Supervisor"
          source={SUPERVISORS}
          hint="With none, only admins approve this officer's loans."
        />
      </div>
    </>
  );
}

export function NewStaffForm(): ReactNode {
  const { can } = useViewer();
  return (
    <OperationForm
      operation="createUser"
      schema={createUserSchema}
      defaults={{ role: "CREDIT_OFFICER", mustChangePassword: true }}
      adjust={(user) => (isOfficer(user) ? user : { ...user, supervisorId: null })}
      success={({ name }) => `${name} can now sign in.`}
      goTo={() => "/staff"}
      className="max-w-3xl"
    >
      <Card>
        <FieldGrid>
          <TextField name="firstName" label="First name" autoCapitalize="words" />
          <TextField name="lastName" label="Last name" autoCapitalize="words" />
          <TextField name="email" label="Email" type="email" hint="They sign in with this." />
          <TextField name="phone" label="Phone" type="tel" optional />
          {can("user.manage") && <RoleFields />}
          <TextField
            name="password"
            label="First password"
            type="password"
            autoComplete="new-password"
            hint="At least 10 characters. Give it to them in person."
          />
          <CheckboxField name="mustChangePassword" label="They must choose their own at first sign-in" />
        </FieldGrid>
      </Card>
      <FormActions>
        <ButtonLink href="/staff">Cancel</ButtonLink>
        <Submit>Create account</Submit>
      </FormActions>
    </OperationForm>
  );
}
