"use client";

import { useRouter } from "next/navigation";
import { useRef, useState, type ReactNode } from "react";
import type { FieldValues } from "react-hook-form";
import type * as z from "zod";
import { toast } from "@/components/ui/toast";
import { queueForm, queuePhoto } from "@/lib/field/offline/queue-form";
import { NO_CONNECTION, REPLY_LOST } from "@/lib/platform/http/call-api";
import type { Result } from "@/lib/platform/operations/result";
import { perform } from "@/lib/server/browser";
import type { Input, OperationName, Output } from "@/lib/server/registry";
import { Form, type FormProps } from "./form";
import { NextStepContext, useNextStep } from "./next-step";

export interface OperationFormProps<Name extends OperationName> extends Pick<
  FormProps<FieldValues, Output<Name>>,
  "onDone" | "onRefused" | "resets" | "className" | "children"
> {
  operation: Name;
  schema: z.ZodType;
  defaults: Partial<Record<keyof Input<Name>, unknown>>;
  /** Last changes to what is sent, given the button that was pressed. */
  adjust?: (values: Input<Name>, intent: string) => Input<Name>;
  /** Called in place of `onDone` when there is no reply to give: it was lost, or the form waits in the queue. */
  onRecorded?: () => void;
  /** The toast after success. */
  success?: string | ((data: Output<Name>) => string);
  /** The page to go to after success. With none, this page is redrawn. */
  goTo?: (data: Output<Name>) => string;
}

const QUEUED = Symbol("queued");
const QUEUED_UNSENT = "There is no signal, so it is saved on this phone. It is sent when there is one.";
const QUEUED_IN_DOUBT =
  "This may have been recorded. Do not enter it again: this phone sends it until a reply comes, and it counts once.";

/** A form that runs one operation. Any warnings are shown first, while nothing is saved. */
export function OperationForm<Name extends OperationName>(props: OperationFormProps<Name>): ReactNode {
  const {
    operation,
    schema,
    adjust = (values) => values,
    success,
    goTo,
    onDone,
    onRecorded,
    ...form
  } = props;
  const { notice, attempt, forget } = useNextStep(onRecorded);
  const router = useRouter();
  const wasLost = useRef(false);
  const [queuedCount, setQueuedCount] = useState(0);

  /** With no signal, or after a second lost reply, a form that can wait goes into the phone's queue under the same id. */
  async function sendOrQueue(
    values: FieldValues,
    intent: string,
    options: { clientId: string; warnsFirst: boolean },
  ): Promise<Result<Output<Name> | typeof QUEUED>> {
    const input = adjust(values as Input<Name>, intent);
    const result = await perform(operation, input, { ...options, refresh: !goTo });
    const wasTried = wasLost.current;
    wasLost.current = result === REPLY_LOST || (wasTried && result === NO_CONNECTION);
    const mustWait = result === NO_CONNECTION || (result === REPLY_LOST && wasTried);
    const fields = { ...values, ...(input as FieldValues) };
    const isQueued = mustWait && (await queueForm(operation, fields, { id: options.clientId, wasTried }));
    return isQueued ? { ok: true, data: QUEUED } : result;
  }

  const done = (data: Output<Name> | typeof QUEUED): void => {
    if (data === QUEUED) {
      toast.success(wasLost.current ? QUEUED_IN_DOUBT : QUEUED_UNSENT, { duration: 8000 });
      wasLost.current = false;
      setQueuedCount(queuedCount + 1);
      return onRecorded?.();
    }
    if (success) toast.success(typeof success === "string" ? success : success(data));
    onDone?.(data);
    if (goTo) router.push(goTo(data));
  };
  return (
    <NextStepContext value={notice}>
      <Form<FieldValues, Output<Name> | typeof QUEUED>
        key={queuedCount}
        {...form}
        name={operation}
        schema={schema as z.ZodType<unknown, FieldValues>}
        send={(values, pressed, clientId, isInDoubt) => {
          wasLost.current ||= isInDoubt;
          return attempt(pressed, (intent, warnsFirst) =>
            sendOrQueue(values, intent, { clientId, warnsFirst }),
          );
        }}
        onEdit={forget}
        onDone={done}
        onRecorded={({ clientId, values }) => {
          if (operation === "createMember") void queuePhoto(clientId, values);
          router.refresh();
          onRecorded?.();
        }}
        leaves={Boolean(goTo)}
      />
    </NextStepContext>
  );
}
