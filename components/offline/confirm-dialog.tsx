"use client";

import type { ReactNode } from "react";
import { Button, type Variant } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";

interface ConfirmDialogProps {
  title: string;
  description: ReactNode;
  confirm: string;
  cancel: string;
  variant?: Variant;
  disabled?: boolean;
  onConfirm: () => void;
  onClose: () => void;
  children?: ReactNode;
}

/** Asks once before something that happens on the phone. It is open while it is drawn, and loads no form library. */
export function ConfirmDialog(props: ConfirmDialogProps): ReactNode {
  const {
    title,
    description,
    confirm,
    cancel,
    variant = "danger",
    disabled,
    onConfirm,
    onClose,
    children,
  } = props;
  return (
    <Dialog open onOpenChange={onClose} title={title} description={description}>
      <div className="grid grid-cols-1 gap-4">
        {children}
        <div className="mt-1 flex flex-col-reverse gap-2 sm:flex-row sm:justify-end">
          <Button onClick={onClose}>{cancel}</Button>
          <Button variant={variant} disabled={disabled} onClick={onConfirm}>
            {confirm}
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
