"use client";

import { useEffect, useEffectEvent, useRef } from "react";
import type { FieldValues, UseFormReturn } from "react-hook-form";
import { toast } from "@/components/ui/toast";
import { callApi, REPLY_LOST } from "@/lib/platform/http/call-api";
import type { Failure, Result } from "@/lib/platform/operations/result";
import { failureOfAction, UPGRADED } from "@/lib/server/browser";
import type { Keeper } from "./use-kept-form";

const ASK_EVERY_MS = 3000;
const UNANSWERED = [0, 429, 503];
const NOT_RECORDED = "Could not reach the server, so nothing was recorded. Send it again.";
const CHANGED_SINCE: Failure = {
  ok: false,
  status: 409,
  error: {
    code: "ID_CONFLICT",
    message:
      "Your earlier try did go through, before you changed this form. Send this only if it is another one.",
  },
};

/** A form that turned out to have been recorded. */
export interface Recorded {
  clientId: string;
  values: FieldValues;
}

type SendOnce = <Data>(
  send: (clientId: string, isInDoubt: boolean) => Promise<Result<Data>>,
  show: (result: Result<Data>) => void,
) => Promise<void>;

/** Sends a form under its id. When no reply comes, it asks the server what became of it, until it knows. */
export function useSending(
  form: UseFormReturn,
  kept: Keeper,
  onRecorded?: (recorded: Recorded) => void,
): SendOnce {
  const isBusy = useRef(false);
  const sendAgain = useRef<() => Promise<void>>(null);

  function showRecorded(): void {
    const recorded = { clientId: kept.current().clientId, values: form.getValues() };
    kept.finish();
    form.reset();
    toast.success("That was recorded, although its reply was lost.", { duration: 8000 });
    onRecorded?.(recorded);
  }

  const sendOnce: SendOnce = async (send, show) => {
    const { clientId, stage } = kept.current();
    isBusy.current = true;
    kept.keep("sent");
    const result = await send(clientId, stage === "sent").catch(failureOfAction);
    isBusy.current = false;
    sendAgain.current = () => sendOnce(send, show);

    if (result.ok) {
      kept.finish();
      form.clearErrors("root");
      return show(result);
    }
    if (result.error.code === "ALREADY_RECORDED") return showRecorded();
    if (result.error.code === "ID_CONFLICT") {
      kept.finish();
      return show(CHANGED_SINCE);
    }
    if (result === UPGRADED) kept.keep(stage === "sent" ? "sent" : "upgraded");
    // A try that never reached the operation settles nothing about the one before it.
    else if (result === REPLY_LOST || (stage === "sent" && UNANSWERED.includes(result.status)))
      return form.setError("root", { type: "doubt", message: REPLY_LOST.error.message });
    else kept.keep("typing");
    show(result);
  };

  const findOut = useEffectEvent(async () => {
    const { clientId, stage } = kept.current();
    if (stage !== "sent" || isBusy.current) return;
    form.setError("root", { type: "doubt", message: REPLY_LOST.error.message });
    const answer = await callApi<{ isRecorded: boolean }>(`/submissions/${clientId}`);
    const now = kept.current();
    if (!answer.ok || isBusy.current || now.clientId !== clientId || now.stage !== "sent") return;
    // Sent again, it changes nothing, and fetches the receipt.
    if (answer.data.isRecorded) return sendAgain.current ? sendAgain.current() : showRecorded();
    kept.keep("typing");
    form.setError("root", { message: NOT_RECORDED });
  });
  useEffect(() => {
    let isMounted = true;
    let timer: ReturnType<typeof setTimeout>;
    const ask = async (): Promise<void> => {
      await findOut();
      if (isMounted) timer = setTimeout(ask, ASK_EVERY_MS);
    };
    void ask();
    return () => {
      isMounted = false;
      clearTimeout(timer);
    };
  }, []);

  return sendOnce;
}
