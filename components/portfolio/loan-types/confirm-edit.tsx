"use client";

import { useRef, useState, type MouseEvent, type ReactNode } from "react";
import { useFormContext, useFormState } from "react-hook-form";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { parseDecimal } from "@/lib/lending/money";

type Control = HTMLInputElement | HTMLSelectElement;

interface Change {
  label: string;
  from: string;
  to: string;
}

function inWords(control: Control, value: unknown): string {
  if (control instanceof HTMLSelectElement)
    return [...control.options].find((option) => option.value === value)?.text ?? "None";
  if (control.type === "checkbox") return value ? "Yes" : "No";
  return String(value ?? "").trim() || "None";
}

/** `5,000` is `5000.00`. */
const meaningOf = (text: string): unknown => parseDecimal(text.replaceAll(",", ""), 6) ?? text;

/** Read from the form itself, so that each change has the label that the admin has just seen. */
function changesIn(form: HTMLFormElement, before: Record<string, unknown>, after: object): Change[] {
  return Object.entries(after).flatMap(([name, value]) => {
    const control = form.elements.namedItem(name) as Control | null;
    if (!control) return [];
    const from = inWords(control, before[name]);
    const to = inWords(control, value);
    const label = control.labels?.[0]?.innerText.trim().split("\n")[0] ?? name;
    return meaningOf(from) === meaningOf(to) ? [] : { label, from, to };
  });
}

/** The loan type form's save button, which first shows what is changing and whom that reaches. */
export function ConfirmEdit({ name }: { name: string }): ReactNode {
  const { trigger, getValues } = useFormContext();
  const { defaultValues = {}, isSubmitting } = useFormState();
  const button = useRef<HTMLButtonElement>(null);
  const [changes, setChanges] = useState<Change[]>([]);

  function save(): void {
    setChanges([]);
    button.current?.form?.requestSubmit();
  }
  // Enter in a field clicks this button too.
  async function ask(event: MouseEvent<HTMLButtonElement>): Promise<void> {
    event.preventDefault();
    const { form } = event.currentTarget;
    const found = form && (await trigger()) ? changesIn(form, defaultValues, getValues()) : [];
    if (found.length > 0) setChanges(found);
    else save();
  }
  function close(): void {
    setChanges([]);
    setTimeout(() => button.current?.focus());
  }

  return (
    <>
      <Button ref={button} type="submit" variant="primary" busy={isSubmitting} onClick={ask}>
        Save loan type
      </Button>
      <Dialog
        open={changes.length > 0}
        onOpenChange={close}
        title={`Change ${name}?`}
        description="Every new application gets these terms at once. Loans that exist keep theirs, unless one that is not yet approved is given another amount, length or type."
      >
        <dl className="divide-y border-y">
          {changes.map(({ label, from, to }) => (
            <div key={label} className="flex flex-wrap justify-between gap-x-4 py-2">
              <dt className="text-muted">{label}</dt>
              <dd className="min-w-0 tabular-nums">
                {from} to <span className="font-semibold">{to}</span>
              </dd>
            </div>
          ))}
        </dl>
        <div className="mt-5 flex flex-col-reverse gap-2 sm:flex-row sm:justify-end">
          <Button onClick={close}>Not now</Button>
          <Button variant="primary" onClick={save}>
            Change loan type
          </Button>
        </div>
      </Dialog>
    </>
  );
}
