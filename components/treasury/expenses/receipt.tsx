"use client";

import { Camera } from "lucide-react";
import { useRouter } from "next/navigation";
import { useRef, useState, type ReactNode } from "react";
import { Field } from "@/components/form/field";
import { LONGEST_SIDE, upload } from "@/components/form/upload";
import { Button, buttonClass } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { toast } from "@/components/ui/toast";
import { useViewer } from "@/components/ui/viewer";
import type { ExpenseView } from "@/lib/treasury/expenses/view";

const ACCEPTED = "image/*,application/pdf";

function useSendReceipt(): (id: string, file: File) => Promise<void> {
  const router = useRouter();
  return async (id, file) => {
    const result = await upload<{ warnings?: string[] }>(
      "PUT",
      `/expenses/${id}/receipt`,
      file,
      LONGEST_SIDE.document,
    );
    if (!result.ok) return void toast.error(`The receipt was not saved. ${result.error.message}`);
    toast.success("The receipt is saved.");
    for (const warning of result.data.warnings ?? []) toast.warning(warning);
    router.refresh();
  };
}

/** A form's chooser for a receipt, which `attachTo` sends once the expense itself is saved. */
export function useReceiptField(): { field: ReactNode; attachTo: (id: string) => void } {
  const chooser = useRef<HTMLInputElement>(null);
  const send = useSendReceipt();
  const field = (
    <Field name="receipt" label="Photo of the receipt" optional>
      {(aria) => (
        <input
          {...aria}
          ref={chooser}
          type="file"
          accept={ACCEPTED}
          className="w-full text-muted file:mr-3 file:min-h-11 file:rounded-lg file:border file:border-edge/45 file:bg-surface file:px-3.5 file:font-medium file:text-ink md:file:min-h-9"
        />
      )}
    </Field>
  );
  const attachTo = (id: string): void => {
    const file = chooser.current?.files?.[0];
    if (file) void send(id, file);
  };
  return { field, attachTo };
}

/** Opens the receipt, or adds one where there is none. */
export function ReceiptButton({ expense: { id, hasReceipt, status } }: { expense: ExpenseView }): ReactNode {
  const { can } = useViewer();
  const chooser = useRef<HTMLInputElement>(null);
  const [isSending, setIsSending] = useState(false);
  const send = useSendReceipt();
  if (hasReceipt)
    return (
      <a href={`/api/v1/expenses/${id}/receipt`} target="_blank" className={buttonClass()}>
        See receipt
      </a>
    );
  if (!can("expense.claim") || !["WAITING", "APPROVED", "PAID"].includes(status)) return null;

  async function choose(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    if (!file) return;
    setIsSending(true);
    await send(id, file);
    setIsSending(false);
    input.value = "";
  }
  return (
    <>
      <input ref={chooser} hidden type="file" accept={ACCEPTED} onChange={(event) => choose(event.target)} />
      <Button busy={isSending} onClick={() => chooser.current?.click()}>
        {!isSending && <Camera />}{" "}
        <span className={cn(status !== "PAID" && "max-sm:sr-only")}>Add receipt</span>
      </Button>
    </>
  );
}
