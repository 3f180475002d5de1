"use client";

import { useState, type ComponentProps, type ReactNode } from "react";
import { useFormContext } from "react-hook-form";
import { cn } from "@/components/ui/cn";
import { CONTROL } from "@/components/ui/control";
import { Field, type FieldProps } from "./field";

type Props = FieldProps & Pick<ComponentProps<"input">, "autoComplete" | "autoFocus" | "placeholder">;

/** A long password is hard to type blind on a phone, so it can be shown. */
export function PasswordField({ autoComplete = "off", autoFocus, placeholder, ...field }: Props): ReactNode {
  const [isShown, setShown] = useState(false);
  const control = useFormContext().register(field.name);
  return (
    <Field {...field}>
      {(aria) => (
        <div className="relative">
          <input
            type={isShown ? "text" : "password"}
            autoCapitalize="none"
            spellCheck={false}
            className={cn(CONTROL, "pr-14")}
            {...{ autoComplete, autoFocus, placeholder, ...aria, ...control }}
          />
          <button
            type="button"
            aria-controls={aria.id}
            onClick={() => setShown(!isShown)}
            className="absolute inset-y-0 right-0 w-14 rounded-r-lg text-[13px] font-medium text-muted hover:underline"
          >
            {isShown ? "Hide" : "Show"}
          </button>
        </div>
      )}
    </Field>
  );
}
