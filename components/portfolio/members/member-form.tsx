"use client";

import { useRef, type ReactNode } from "react";
import { DateField, NumberField, SelectField, TextAreaField, TextField } from "@/components/form/fields";
import { FieldGrid, FormActions, Submit } from "@/components/form/form";
import { OperationForm } from "@/components/form/operation-form";
import { PickerField } from "@/components/form/picker-field";
import { UNIONS } from "@/components/form/sources";
import { PhotoField } from "@/components/portfolio/documents/photo-field";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { queuePhoto } from "@/lib/field/offline/queue-form";
import { inWords, phoneText } from "@/lib/platform/text/format";
import {
  createMemberSchema,
  GENDERS,
  MARITAL_STATUSES,
  updateMemberSchema,
} from "@/lib/portfolio/members/schemas";
import type { MemberView } from "@/lib/portfolio/members/view";

interface MemberFormProps {
  member?: MemberView;
  /** The union that a new member starts in. */
  union?: { id: string; name: string };
}

/** `union` is the field for choosing a new member's union. */
export function MemberFields({ member, union }: { member?: MemberView; union: ReactNode }): ReactNode {
  return (
    <>
      <Card title="The member">
        <FieldGrid>
          <TextField name="firstName" label="First name" autoCapitalize="words" />
          <TextField name="lastName" label="Last name" autoCapitalize="words" />
          {union}
          <TextField name="phone" label="Phone" type="tel" placeholder="0803 123 4567" optional />
          {!member && <PhotoField />}
        </FieldGrid>
      </Card>
      <Card
        title="Identity"
        description={`All optional.${member?.isVerified ? " Changing a name, birth date, BVN or NIN undoes the verification." : ""}`}
      >
        <FieldGrid>
          <DateField name="dateOfBirth" label="Date of birth" />
          <SelectField
            name="gender"
            label="Gender"
            blank="Not given"
            options={GENDERS.map((value) => [value, inWords(value)])}
          />
          <NumberField name="bvn" label="BVN" hint="11 digits." />
          <NumberField name="nin" label="NIN" hint="11 digits." />
          <SelectField
            name="maritalStatus"
            label="Marital status"
            blank="Not given"
            options={MARITAL_STATUSES.map((value) => [value, inWords(value)])}
          />
          <TextField name="email" label="Email" type="email" />
        </FieldGrid>
      </Card>
      <Card title="Home, work and family" description="All optional.">
        <FieldGrid>
          <TextAreaField name="address" label="Address" rows={2} wide />
          <TextField name="city" label="City" />
          <TextField name="state" label="State" />
          <TextField name="profession" label="Profession" />
          <TextField name="business" label="Business" />
          <TextField name="nextOfKinName" label="Next of kin" autoCapitalize="words" />
          <TextField name="nextOfKinPhone" label="Next of kin's number" type="tel" />
          <TextAreaField name="notes" label="Notes" wide />
        </FieldGrid>
      </Card>
    </>
  );
}

export function MemberForm({ member, union }: MemberFormProps): ReactNode {
  // The photo follows through the queue, so that a weak signal cannot hold up the registration.
  const photo = useRef<unknown>(null);
  const phones = member && {
    phone: phoneText(member.phone ?? ""),
    nextOfKinPhone: phoneText(member.nextOfKinPhone ?? ""),
  };
  return (
    <OperationForm
      operation={member ? "updateMember" : "createMember"}
      schema={member ? updateMemberSchema : createMemberSchema}
      defaults={member ? { ...member, ...phones } : { unionId: union?.id }}
      adjust={(values) => {
        const { photo: chosen, ...details } = values as typeof values & { photo?: string };
        photo.current = chosen;
        return details;
      }}
      onDone={(saved) => void queuePhoto(saved.id, { ...saved, photo: photo.current })}
      success={({ name, code }) => (member ? "Saved." : `${name} is registered as ${code}.`)}
      goTo={({ id }) => `/members/${id}`}
      className="max-w-3xl gap-5"
    >
      <MemberFields
        member={member}
        union={
          !member && <PickerField name="unionId" label="Union" source={UNIONS} initialLabel={union?.name} />
        }
      />
      <FormActions pinned>
        <ButtonLink href={member ? `/members/${member.id}` : "/members"}>Cancel</ButtonLink>
        <Submit>{member ? "Save changes" : "Register member"}</Submit>
      </FormActions>
    </OperationForm>
  );
}
