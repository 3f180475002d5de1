"use client";

import { useId, type ReactNode } from "react";
import { get, useFormState, type FieldError } from "react-hook-form";
import { cn } from "@/components/ui/cn";

export interface FieldProps {
  name: string;
  label: string;
  hint?: ReactNode;
  optional?: boolean;
  /** Takes the whole row of a FieldGrid. */
  wide?: boolean;
}

export interface ControlProps {
  id: string;
  "aria-invalid": boolean;
  "aria-describedby": string | undefined;
}

/** A label, a control, and under it the error or else the hint. */
export function Field({
  name,
  label,
  hint,
  optional,
  wide,
  children,
}: FieldProps & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const id = useId();
  const error = (get(useFormState({ name }).errors, name) as FieldError | undefined)?.message;
  const note = error ?? hint;
  return (
    <div className={cn("min-w-0", wide && "col-span-full")}>
      <div className="mb-1.5 flex items-baseline justify-between gap-2">
        <label htmlFor={id} className="font-medium">
          {label}
        </label>
        {optional && <span className="text-xs text-muted">Optional</span>}
      </div>
      {children({ id, "aria-invalid": Boolean(error), "aria-describedby": note ? `${id}-note` : undefined })}
      {note && (
        <p
          id={`${id}-note`}
          role={error ? "alert" : undefined}
          className={cn("mt-1.5 text-[13px]", error ? "text-bad" : "text-muted")}
        >
          {note}
        </p>
      )}
    </div>
  );
}
