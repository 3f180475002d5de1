"use client";

import type { ReactNode } from "react";
import { get, useFormState, type FieldError } from "react-hook-form";
import { Labelled, type DrawControl, type LabelledProps } from "@/components/ui/labelled";

export interface FieldProps extends LabelledProps {
  name: string;
}

/** A labelled control, with the form's error for it. */
export function Field({ name, ...labelled }: FieldProps & { children: DrawControl }): ReactNode {
  const error = get(useFormState({ name }).errors, name) as FieldError | undefined;
  return <Labelled error={error?.message} {...labelled} />;
}
