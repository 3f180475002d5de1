"use client";

import { useState, type ReactNode } from "react";
import { useController } from "react-hook-form";
import { Picker, type Source } from "@/components/ui/picker";
import { Field, type FieldProps } from "./field";

interface PickerFieldProps<Item> extends FieldProps {
  source: Source<Item>;
  /** The name of the record that the form starts with. */
  initialLabel?: string | null;
  onPick?: (item: Item) => void;
}

export function PickerField<Item>({
  source,
  initialLabel,
  onPick,
  ...field
}: PickerFieldProps<Item>): ReactNode {
  const { ref, onChange } = useController({ name: field.name }).field;
  const [label, setLabel] = useState(initialLabel);
  const pick = (item: Item): void => {
    const choice = source.toChoice(item);
    setLabel(choice.label);
    onChange(choice.id);
    onPick?.(item);
  };
  return (
    <Field {...field}>
      {(aria) => (
        <Picker
          {...aria}
          ref={ref}
          name={field.name}
          source={source}
          chosenLabel={label}
          placeholder="Choose…"
          onPick={pick}
        />
      )}
    </Field>
  );
}
