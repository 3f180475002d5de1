"use client";

import { useId, type ReactNode } from "react";
import { cn } from "./cn";

export interface LabelledProps {
  label: string;
  hint?: ReactNode;
  optional?: boolean;
  /** Takes the whole row of a FieldGrid. */
  wide?: boolean;
}

interface ControlProps {
  id: string;
  "aria-invalid": boolean;
  "aria-describedby": string | undefined;
}

export type DrawControl = (control: ControlProps) => ReactNode;

/** A label, a control, and under it the error or else the hint. */
export function Labelled({
  label,
  hint,
  optional,
  wide,
  error,
  children,
}: LabelledProps & { error?: string; children: DrawControl }): ReactNode {
  const id = useId();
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
