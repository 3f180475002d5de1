"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/form/fields";
import { PasswordField } from "@/components/form/password-field";
import { CODE_INPUT } from "./code-input";

export function CodeField(): ReactNode {
  return <TextField {...CODE_INPUT} />;
}

export function NewPasswordField({ name }: { name: string }): ReactNode {
  return (
    <PasswordField
      name={name}
      label="New password"
      autoComplete="new-password"
      hint="At least 10 characters."
    />
  );
}
