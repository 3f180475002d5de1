"use client";

import type { ComponentProps, ReactNode } from "react";
import { useFormContext } from "react-hook-form";
import { PasswordInput } from "@/components/ui/password-input";
import { Field, type FieldProps } from "./field";

type Props = FieldProps & Pick<ComponentProps<"input">, "autoComplete" | "autoFocus" | "placeholder">;

export function PasswordField({ autoComplete = "off", autoFocus, placeholder, ...field }: Props): ReactNode {
  const control = useFormContext().register(field.name);
  return (
    <Field {...field}>
      {(aria) => (
        <PasswordInput
          autoComplete={autoComplete}
          autoFocus={autoFocus}
          placeholder={placeholder}
          {...aria}
          {...control}
        />
      )}
    </Field>
  );
}
