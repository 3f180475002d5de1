"use client";

// The sign-in page is everyone's first download, often on a weak signal. Its forms therefore do without the form and
// schema libraries, and leave all checking to the server.
import {
  createContext,
  use,
  useEffect,
  useRef,
  useState,
  type ComponentProps,
  type FormEvent,
  type ReactNode,
} from "react";
import { forgetKeptForm, keepForm, readKeptForm } from "@/components/form/kept-form";
import { Button } from "@/components/ui/button";
import { CONTROL } from "@/components/ui/control";
import { Labelled } from "@/components/ui/labelled";
import { Notice } from "@/components/ui/notice";
import { PasswordInput } from "@/components/ui/password-input";
import { toast } from "@/components/ui/toast";
import { useHydrated } from "@/components/ui/use-hydrated";
import type { Failure, Result } from "@/lib/platform/operations/result";
import { withDeadline } from "@/lib/server/action-deadline";
import { failureOfAction, UPGRADED } from "@/lib/server/browser";

interface Progress {
  isBusy?: boolean;
  /** A refusal that belongs to no field. */
  message?: string;
  fields?: Record<string, string>;
}

interface LightFormProps<Data> {
  /** `typed` reads a field by name. `intent` is the value of the submit button that was pressed. */
  send: (typed: (name: string) => string, intent: string) => Promise<Result<Data>>;
  /** The page to load once it has succeeded. */
  goTo: (data: Data) => string;
  /** True if the refusal only asks for the next step, and so is not shown. */
  isNextStep?: (failure: Failure) => boolean;
  children: ReactNode;
}

const KEPT = "potters.form:sign-in";

const ProgressContext = createContext<Progress>({});

function inputIn(form: HTMLFormElement | null, name: string): HTMLInputElement | null {
  return form?.elements.namedItem(name) as HTMLInputElement | null;
}

export function LightForm<Data>({ send, goTo, isNextStep, children }: LightFormProps<Data>): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const isSending = useRef(false);
  const [progress, setProgress] = useState<Progress>({});
  useEffect(() => {
    const email = inputIn(form.current, "email");
    const kept = readKeptForm(KEPT);
    if (!email || !kept) return;
    forgetKeptForm(KEPT);
    email.value = String(kept.values.email);
    toast.warning("Potters was updated, so that was not sent. Sign in again.");
  }, []);

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    if (isSending.current) return;
    isSending.current = true;
    setProgress({ isBusy: true });
    const typed = (name: string): string => inputIn(form.current, name)?.value ?? "";
    const intent = ((event.nativeEvent as SubmitEvent).submitter as HTMLButtonElement | null)?.value ?? "";
    const result = await withDeadline(() => send(typed, intent)).catch(failureOfAction);
    if (result.ok) return window.location.assign(goTo(result.data));
    isSending.current = false;
    if (result === UPGRADED)
      keepForm(KEPT, { clientId: "", stage: "upgraded", values: { email: typed("email") }, picks: {} });
    if (isNextStep?.(result)) return setProgress({});
    const { message, fields = {} } = result.error;
    const faulty = Object.keys(fields)
      .map((name) => inputIn(form.current, name))
      .find(Boolean);
    faulty?.focus();
    setProgress(faulty ? { fields } : { message });
  }

  // Back from a sign-in provider, the browser may show this page just as it was left.
  useEffect(() => {
    const reopen = ({ persisted }: PageTransitionEvent): void => void (persisted && window.location.reload());
    window.addEventListener("pageshow", reopen);
    return () => window.removeEventListener("pageshow", reopen);
  }, []);

  return (
    <form ref={form} method="post" noValidate onSubmit={submit}>
      {/* Locked until its script has loaded, so that nothing is sent without it. */}
      <fieldset disabled={!useHydrated()} className="grid min-w-0 grid-cols-1 gap-4">
        <ProgressContext value={progress}>{children}</ProgressContext>
      </fieldset>
    </form>
  );
}

type LightFieldProps = ComponentProps<"input"> & { name: string; label: string; hint?: string };

export function LightField({ label, hint, type, ...input }: LightFieldProps): ReactNode {
  return (
    <Labelled label={label} hint={hint} error={use(ProgressContext).fields?.[input.name]}>
      {(aria) =>
        type === "password" ? (
          <PasswordInput {...input} {...aria} />
        ) : (
          <input type={type} className={CONTROL} {...input} {...aria} />
        )
      }
    </Labelled>
  );
}

/** The main button, under any refusal that belongs to no field. */
export function LightSubmit({
  variant = "primary",
  children,
}: Pick<ComponentProps<typeof Button>, "variant" | "children">): ReactNode {
  const { isBusy, message } = use(ProgressContext);
  return (
    <>
      {message && <Notice tone="bad">{message}</Notice>}
      <Button type="submit" variant={variant} busy={isBusy} className="mt-1 whitespace-normal">
        {children}
      </Button>
    </>
  );
}
