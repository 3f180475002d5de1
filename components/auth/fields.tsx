"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/form/fields";

/** Takes the app's six digits or a recovery code, so it keeps the full keyboard. */
export function CodeField(): ReactNode {
  return (
    <TextField
      name="code"
      label="Two-factor code"
      hint="The six digits in your authenticator app, or a recovery code."
      autoComplete="one-time-code"
      autoCapitalize="none"
      spellCheck={false}
      autoFocus
    />
  );
}

export function NewPasswordField({ name }: { name: string }): ReactNode {
  return (
    <TextField
      name={name}
      label="New password"
      type="password"
      autoComplete="new-password"
      hint="At least 10 characters."
    />
  );
}
