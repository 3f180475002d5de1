"use client";

import { createContext, useRef, useState, type ReactNode } from "react";
import { useFormState } from "react-hook-form";
import { v4 as uuid } from "uuid";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { toast } from "@/components/ui/toast";
import type { Problem } from "@/lib/platform/operations/errors";
import type { Result } from "@/lib/platform/operations/result";
import { IS_SHOWN } from "@/lib/platform/safeguards/define";
import { perform } from "@/lib/server/browser";
import type { Input } from "@/lib/server/registry";

/** What a form shows above its buttons when the server has a way forward to offer. */
export const NextStepContext = createContext<ReactNode>(null);

export function hasNextStep({ warnings, request }: Problem): boolean {
  return Boolean(warnings ?? request);
}

function Warnings({ warnings, onRead }: { warnings: string[]; onRead: () => void }): ReactNode {
  const signs = warnings.filter((warning) => warning.endsWith(IS_SHOWN)).length;
  return (
    <Notice tone="warn" title="Nothing is saved yet">
      {warnings.map((warning) => (
        <p key={warning} className="mt-1">
          {signs > 1 ? warning.replace(IS_SHOWN, "") : warning}
        </p>
      ))}
      {signs > 1 && <p className="mt-1 font-medium">That adds {signs} signs to the exceptions report.</p>}
      <Button
        className="mt-2"
        busy={useFormState().isSubmitting}
        onClick={({ currentTarget }) => {
          onRead();
          currentTarget.form?.requestSubmit();
        }}
      >
        Go ahead anyway
      </Button>
    </Notice>
  );
}

function AskSecondPerson({ problem, onAsked }: { problem: Problem; onAsked?: () => void }): ReactNode {
  const [id] = useState(() => uuid());
  const [outcome, setOutcome] = useState<"sending" | Result<unknown>>();
  async function ask(): Promise<void> {
    setOutcome("sending");
    const result = await perform("makeRequest", { id, ...problem.request } as Input<"makeRequest">);
    setOutcome(result);
    if (!result.ok) return;
    toast.success("Your request is sent. Nothing changes until it is approved.");
    onAsked?.();
  }
  const result = outcome === "sending" ? undefined : outcome;
  if (result?.ok) return <Notice tone="good">Your request waits for a second person.</Notice>;
  return (
    <Notice tone="warn" title="This needs a second person">
      <p>{result?.error.message ?? problem.message}</p>
      <Button className="mt-2" busy={outcome === "sending"} onClick={ask}>
        Ask for approval
      </Button>
    </Notice>
  );
}

type Send<Data> = (intent: string, warnsFirst: boolean) => Promise<Result<Data>>;

/** Sends a form so that its warnings come before anything is saved, and a refusal offers its request. */
export function useNextStep(onAsked?: () => void): {
  notice: ReactNode;
  /** Withdraws the offer, which was for what had been typed then. */
  forget: () => void;
  attempt: <Data>(intent: string, send: Send<Data>) => Promise<Result<Data>>;
} {
  const [refused, setRefused] = useState<{ problem: Problem; intent: string } | null>(null);
  const isRead = useRef(false);

  async function attempt<Data>(pressed: string, send: Send<Data>): Promise<Result<Data>> {
    const goesAhead = isRead.current && refused !== null;
    isRead.current = false;
    const intent = goesAhead ? refused.intent : pressed;
    const result = await send(intent, !goesAhead);
    setRefused(!result.ok && hasNextStep(result.error) ? { problem: result.error, intent } : null);
    return result;
  }

  const problem = refused?.problem;
  const notice = problem?.warnings ? (
    <Warnings warnings={problem.warnings} onRead={() => (isRead.current = true)} />
  ) : (
    problem && <AskSecondPerson problem={problem} onAsked={onAsked} />
  );
  return { notice, attempt, forget: () => setRefused(null) };
}
