"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/form/fields";
import { PasswordField } from "@/components/form/password-field";
import { FieldGrid, Form, FormActions, Submit } from "@/components/form/form";
import { perform } from "@/lib/api/browser";
import type { Input } from "@/lib/api/registry";
import type { Result } from "@/lib/api/result";
import { signInAction } from "@/lib/auth/actions";
import { firstAdminSchema } from "@/lib/auth/schemas";

async function createAndSignIn(admin: Input<"createFirstAdmin">): Promise<Result<null>> {
  const created = await perform("createFirstAdmin", admin, { refresh: false });
  return created.ok ? signInAction(admin) : created;
}

export function FirstAdminForm({ token }: { token: string }): ReactNode {
  return (
    <Form
      schema={firstAdminSchema}
      defaults={{ token }}
      send={createAndSignIn}
      onDone={() => window.location.assign("/")}
      leaves
    >
      <FieldGrid>
        <TextField name="firstName" label="First name" autoComplete="given-name" />
        <TextField name="lastName" label="Last name" autoComplete="family-name" />
      </FieldGrid>
      <TextField name="email" label="Email" type="email" autoComplete="username" />
      <PasswordField
        name="password"
        label="Password"
        autoComplete="new-password"
        hint="At least 10 characters."
      />
      <FormActions>
        <Submit className="w-full">Create the admin account</Submit>
      </FormActions>
    </Form>
  );
}
