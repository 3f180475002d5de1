"use client";

import type { ComponentProps, ReactNode } from "react";
import { get, useFormContext, useWatch, type UseFormRegisterReturn } from "react-hook-form";
import { cn } from "@/components/ui/cn";
import { CHECKBOX, CONTROL } from "@/components/ui/control";
import { useViewer } from "@/components/ui/viewer";
import { Field, type FieldProps } from "./field";

type InputProps = FieldProps & Omit<ComponentProps<"input">, "name">;

/** The default goes into the server's HTML too, so that a form is not blank while its script loads. */
function useControl(name: string): UseFormRegisterReturn & { defaultValue: string } {
  const { register, formState } = useFormContext();
  return { ...register(name), defaultValue: String(get(formState.defaultValues, name) ?? "") };
}

export function TextField({ name, label, hint, optional, wide, className, ...input }: InputProps): ReactNode {
  const control = useControl(name);
  return (
    <Field {...{ name, label, hint, optional, wide }}>
      {(aria) => (
        <input autoComplete="off" className={cn(CONTROL, className)} {...input} {...aria} {...control} />
      )}
    </Field>
  );
}

export function NumberField(props: InputProps): ReactNode {
  return <TextField inputMode="numeric" className="tabular-nums" {...props} />;
}

/** The browser decides whether its box puts the day or the month first, so the date is read back in words. */
export function DateField({ hint, ...props }: InputProps): ReactNode {
  const { month } = useViewer().format;
  const day = String(useWatch({ name: props.name }) ?? "");
  const words = /^[12]\d{3}-/.test(day) && `${Number(day.slice(-2))} ${month(day)}`;
  const note = (words || hint) && (
    <>
      <span className="block">{words}</span>
      {hint}
    </>
  );
  return <TextField type="date" hint={note || undefined} {...props} />;
}

export function AmountField({ name, label, hint, optional, wide, ...input }: InputProps): ReactNode {
  const control = useControl(name);
  const { symbol } = useViewer().format;
  return (
    <Field {...{ name, label, hint, optional, wide }}>
      {(aria) => (
        <div className="relative">
          <span
            aria-hidden
            className="pointer-events-none absolute inset-y-0 left-3 flex items-center text-muted"
          >
            {symbol}
          </span>
          <input
            inputMode="decimal"
            autoComplete="off"
            style={{ paddingLeft: `${1.2 + symbol.length * 0.6}rem` }}
            className={cn(CONTROL, "tabular-nums")}
            {...input}
            {...aria}
            {...control}
          />
        </div>
      )}
    </Field>
  );
}

export function TextAreaField({ rows = 3, ...field }: FieldProps & { rows?: number }): ReactNode {
  const control = useControl(field.name);
  return (
    <Field {...field}>
      {(aria) => <textarea rows={rows} className={cn(CONTROL, "py-2")} {...aria} {...control} />}
    </Field>
  );
}

export type Options = readonly (readonly [value: string, label: string])[];

/** `blank` is the label of an empty first option. */
export function SelectField({
  options,
  blank,
  ...field
}: FieldProps & { options: Options; blank?: string }): ReactNode {
  const control = useControl(field.name);
  return (
    <Field {...field}>
      {(aria) => (
        <select className={CONTROL} {...aria} {...control}>
          {blank !== undefined && <option value="">{blank}</option>}
          {options.map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** Several with one `name` and each a `value` give a list. */
export function CheckboxField({
  name,
  label,
  hint,
  value,
}: Pick<FieldProps, "name" | "label" | "hint"> & { value?: string }): ReactNode {
  return (
    <label className="col-span-full flex cursor-pointer gap-2.5 max-md:min-h-11 max-md:py-1">
      <input
        type="checkbox"
        value={value}
        className={cn(CHECKBOX, "md:mt-0.5")}
        {...useFormContext().register(name)}
      />
      <span>
        <span className="block font-medium">{label}</span>
        {hint && <span className="block text-[13px] text-muted">{hint}</span>}
      </span>
    </label>
  );
}
