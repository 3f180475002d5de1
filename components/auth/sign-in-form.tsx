"use client";

import type { ReactNode } from "react";
import { useFormContext } from "react-hook-form";
import { TextField } from "@/components/form/fields";
import { Form, FormActions, Submit } from "@/components/form/form";
import { Button } from "@/components/ui/button";
import { signInAction } from "@/lib/auth/actions";
import { signInSchema } from "@/lib/auth/schemas";
import { DEMO_ACCOUNTS, DEMO_PASSWORD } from "@/lib/company/demo-accounts";
import { ROLE_NAMES, ROLES } from "@/lib/policy/roles";

function DemoAccounts(): ReactNode {
  const { setValue } = useFormContext();
  const fillIn = (email: string): void => {
    setValue("email", email);
    setValue("password", DEMO_PASSWORD);
  };
  return (
    <div className="mt-1 border-t pt-4">
      <p className="mb-2 text-[13px] text-muted">This is a demo with made-up people. Look around as:</p>
      <div className="grid grid-cols-2 gap-2">
        {ROLES.map((role) => (
          <Button key={role} type="submit" onClick={() => fillIn(DEMO_ACCOUNTS[role])}>
            {ROLE_NAMES[role]}
          </Button>
        ))}
      </div>
    </div>
  );
}

export function SignInForm({ next, isDemo }: { next: string; isDemo: boolean }): ReactNode {
  return (
    <Form
      schema={signInSchema}
      defaults={{ email: "", password: "" }}
      send={signInAction}
      onDone={() => window.location.assign(next)}
      leaves
    >
      <TextField name="email" label="Email" type="email" autoComplete="username" autoCapitalize="none" />
      <TextField name="password" label="Password" type="password" autoComplete="current-password" />
      <FormActions>
        <Submit className="w-full">Sign in</Submit>
      </FormActions>
      {isDemo && <DemoAccounts />}
    </Form>
  );
}
