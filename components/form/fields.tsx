"use client";

import { useState, type ComponentProps, type ReactNode } from "react";
import { get, useController, useFormContext, type UseFormRegisterReturn } from "react-hook-form";
import { cn } from "@/components/ui/cn";
import { CHECKBOX, CONTROL } from "@/components/ui/control";
import { DateInput, problemWithDate, type DateInputProps } from "@/components/ui/date-input";
import { Labelled } from "@/components/ui/labelled";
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

/** The date is read back in words, so that a day and a month that were swapped are seen. */
export function DateField({
  name,
  hint,
  min,
  max,
  ...labelled
}: FieldProps & Pick<DateInputProps, "min" | "max">): ReactNode {
  const { today, format } = useViewer();
  const {
    field: { ref, onChange, ...field },
    fieldState,
  } = useController({ name });
  const [isTyping, setTyping] = useState(false);
  const value = String(field.value ?? "");
  const problem = problemWithDate(value, today);
  // The schema words its refusal for programs, which write dates another way.
  const refusal = fieldState.error?.message?.replace(", as YYYY-MM-DD", "");
  const words = value && !problem && `${Number(value.slice(-2))} ${format.month(value)}`;
  const note = (words || hint) && (
    <>
      <span className="block">{words}</span>
      {hint}
    </>
  );
  return (
    <Labelled
      {...labelled}
      hint={note || undefined}
      error={isTyping && !refusal ? undefined : (problem ?? refusal)}
    >
      {(aria) => (
        <DateInput
          {...aria}
          ref={ref}
          name={name}
          value={value}
          min={min}
          max={max}
          onChange={(entered) => onChange(entered)}
          onFocus={() => setTyping(true)}
          onBlur={() => setTyping(false)}
        />
      )}
    </Labelled>
  );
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
