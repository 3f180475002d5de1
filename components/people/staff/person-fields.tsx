"use client";

import { useState, type ReactNode } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { AmountField, SelectField, TextField } from "@/components/form/fields";
import { PickerField } from "@/components/form/picker-field";
import { SUPERVISORS } from "@/components/form/sources";
import { isOfficer, isSupervisor, ROLE_NAMES } from "@/lib/policy/roles";

export function NameFields(): ReactNode {
  return (
    <>
      <TextField name="firstName" label="First name" autoCapitalize="words" />
      <TextField name="lastName" label="Last name" autoCapitalize="words" />
    </>
  );
}

export function PhoneFields(): ReactNode {
  return (
    <>
      <TextField
        name="workPhone"
        label="Work phone"
        type="tel"
        hint="All staff see it in the directory."
        optional
      />
      <TextField
        name="phone"
        label="Personal phone"
        type="tel"
        hint="For admins, auditors and the supervisor only."
        optional
      />
    </>
  );
}

export function ContactFields(): ReactNode {
  return (
    <>
      <TextField name="email" label="Email" type="email" hint="They sign in with this." wide />
      <PhoneFields />
    </>
  );
}

/** The role, and the one field that goes with it. */
export function PositionFields({ supervisorName }: { supervisorName?: string | null }): ReactNode {
  const [role, supervisorId] = useWatch({ name: ["role", "supervisorId"] }) as [string, string | null];
  const { setValue } = useFormContext();
  const [picker, setPicker] = useState({ key: 0, label: supervisorName });
  const clear = (): void => {
    setValue("supervisorId", null);
    setPicker({ key: picker.key + 1, label: null });
  };
  return (
    <>
      <SelectField name="role" label="Role" options={Object.entries(ROLE_NAMES)} />
      <div hidden={!isOfficer({ role })}>
        <PickerField
          key={picker.key}
          name="supervisorId"
          label="Supervisor"
          source={SUPERVISORS}
          initialLabel={picker.label}
          hint={
            <>
              With none, only admins approve their loans.{" "}
              {supervisorId && (
                <button
                  type="button"
                  onClick={clear}
                  className="font-medium text-accent underline underline-offset-3"
                >
                  Clear
                </button>
              )}
            </>
          }
        />
      </div>
      <div hidden={!isSupervisor({ role })}>
        <AmountField
          name="approvalLimit"
          label="Approval limit"
          hint="A larger loan waits for an admin. Blank is no limit."
          optional
        />
      </div>
    </>
  );
}

/** Drops what was typed for a role that is no longer the chosen one. */
export function forRole<User extends { role?: string }>(user: User): User {
  const role = user.role ?? "";
  return {
    ...user,
    ...(!isOfficer({ role }) && { supervisorId: null }),
    ...(!isSupervisor({ role }) && { approvalLimit: null }),
  };
}
