"use client";

import { zodResolver } from "@hookform/resolvers/zod";
import { use, useRef, useState, type FormEvent, type ReactNode } from "react";
import { FormProvider, useForm, useFormState, type FieldValues } from "react-hook-form";
import type * as z from "zod";
import { Button, type Variant } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { Notice } from "@/components/ui/notice";
import { useHydrated } from "@/components/ui/use-hydrated";
import type { Failure, Result } from "@/lib/platform/operations/result";
import { PickersContext } from "./kept-form";
import { hasNextStep, NextStepContext } from "./next-step";
import { useReadOnly } from "./read-only";
import { useKeptForm } from "./use-kept-form";
import { useSending, type Recorded } from "./use-sending";

export interface FormProps<Values, Data> {
  /** Tells it from another form on the page that has the same fields. */
  name?: string;
  /** The schema that the server checks too. It is sent what was typed, and parses it again. */
  schema: z.ZodType<unknown, Values>;
  defaults: NoInfer<Partial<Record<keyof Values, unknown>>>;
  /**
   * `intent` is the value of the submit button that was pressed. `clientId` lasts until the form is known to be
   * recorded, and `isInDoubt` says that an earlier try under it may have been.
   */
  send: (values: Values, intent: string, clientId: string, isInDoubt: boolean) => Promise<Result<Data>>;
  onDone?: (data: Data) => void;
  /** Called in place of `onDone` when the form turns out to have been recorded, and its reply is gone. */
  onRecorded?: (recorded: Recorded) => void;
  onRefused?: (failure: Failure) => void;
  onEdit?: () => void;
  /** `onDone` goes to another page, so the form stays locked until it is gone. */
  leaves?: boolean;
  /** Clears the fields after success. */
  resets?: boolean;
  className?: string;
  children: ReactNode;
}

/** Shows each error beside its field, keeps what was typed, and cannot be sent twice. */
export function Form<Values extends FieldValues, Data>(props: FormProps<Values, Data>): ReactNode {
  const { schema, defaults, send, onDone, onRecorded, onRefused, leaves, resets, className, children } =
    props;
  const form = useForm<FieldValues>({
    resolver: zodResolver(schema as z.ZodType<FieldValues, FieldValues>, undefined, { raw: true }),
    defaultValues: defaults,
  });
  const kept = useKeptForm(form, props.name ?? "", defaults);
  const sendOnce = useSending(form, kept, onRecorded);
  const [hasLeft, setHasLeft] = useState(false);
  const isSending = useRef(false);
  const isHydrated = useHydrated();
  const isReadOnly = useReadOnly();

  async function submit(event: FormEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    event.stopPropagation();
    if (isSending.current) return;
    const element = event.currentTarget;
    const intent = ((event.nativeEvent as SubmitEvent).submitter as HTMLButtonElement | null)?.value ?? "";
    const isShown = (name: string): boolean => element.elements.namedItem(name) !== null;

    const show = (result: Result<Data>): void => {
      if (result.ok) {
        if (leaves) setHasLeft(true);
        if (resets) form.reset();
        return onDone?.(result.data);
      }
      const shown = Object.entries(result.error.fields ?? {}).filter(([name]) => isShown(name));
      shown.forEach(([name, message], index) =>
        form.setError(name, { message }, { shouldFocus: index === 0 }),
      );
      if (shown.length === 0 && !hasNextStep(result.error))
        form.setError("root", { message: result.error.message });
      onRefused?.(result);
    };

    const onValid = (values: FieldValues): Promise<void> =>
      sendOnce((clientId, isInDoubt) => send(values as Values, intent, clientId, isInDoubt), show);

    isSending.current = true;
    await form.handleSubmit(onValid, (errors) => {
      const unseen = Object.entries(errors).find(([name, error]) => error?.message && !isShown(name));
      if (unseen) form.setError("root", { message: String(unseen[1]?.message) });
    })();
    isSending.current = false;
  }

  return (
    <FormProvider {...form}>
      {/* Locked until its script has loaded, so that nothing typed is lost, or sent without it. */}
      <form method="post" noValidate onSubmit={submit} onChange={props.onEdit}>
        <fieldset
          disabled={!isHydrated || hasLeft || isReadOnly}
          className={cn("grid min-w-0 grid-cols-1 gap-4", className)}
        >
          {kept.isRestored && (
            <Notice>
              This is what you had typed, and not sent.{" "}
              <button type="button" className="-my-3 py-3 font-medium underline" onClick={kept.discard}>
                Start again
              </button>
            </Notice>
          )}
          <PickersContext value={kept.pickers}>{children}</PickersContext>
        </fieldset>
      </form>
    </FormProvider>
  );
}

/** The row of buttons, under any error that belongs to no field. On a phone, `pinned` keeps both in view. */
export function FormActions({ pinned, children }: { pinned?: boolean; children: ReactNode }): ReactNode {
  const { message, type } = useFormState().errors.root ?? {};
  if (useReadOnly()) return null;
  return (
    <div
      data-pinned={pinned}
      className={cn(
        "col-span-full grid grid-cols-1 gap-4",
        pinned &&
          "bottom-[calc(3.5rem+env(safe-area-inset-bottom))] z-20 max-sm:sticky max-sm:-mx-4 max-sm:gap-2 max-sm:border-t max-sm:bg-surface max-sm:px-4 max-sm:py-2",
      )}
    >
      {message && <Notice tone={type === "doubt" ? "warn" : "bad"}>{message}</Notice>}
      {use(NextStepContext)}
      <div
        className={cn(
          "flex gap-2 sm:mt-1 sm:flex-row sm:justify-end",
          pinned ? "max-sm:*:last:flex-1" : "mt-1 flex-col-reverse",
        )}
      >
        {children}
      </div>
    </div>
  );
}

interface SubmitProps {
  variant?: Variant;
  intent?: string;
  className?: string;
  children: ReactNode;
}

export function Submit({ variant = "primary", intent, ...props }: SubmitProps): ReactNode {
  return (
    <Button type="submit" variant={variant} value={intent} busy={useFormState().isSubmitting} {...props} />
  );
}

/** Fields two to a row, where there is room. */
export function FieldGrid({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid grid-cols-1 items-start gap-4 sm:grid-cols-2">{children}</div>;
}
