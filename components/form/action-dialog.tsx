"use client";

import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { useViewerId } from "@/components/ui/viewer";
import type { OperationName } from "@/lib/server/registry";
import { FormActions, Submit } from "./form";
import { dismissKeptForm, formKey, readKeptForm } from "./kept-form";
import { OperationForm, type OperationFormProps } from "./operation-form";
import { useReadOnly } from "./read-only";

interface ActionDialogProps<Name extends OperationName> extends Omit<OperationFormProps<Name>, "children"> {
  /** The button that opens it. Inside MoreActions, give `onClose` instead: it is then open from the start. */
  trigger?: ReactNode;
  onClose?: () => void;
  title: ReactNode;
  /** States the amount and the consequence. */
  description: ReactNode;
  confirm: ReactNode;
  danger?: boolean;
  children?: ReactNode;
}

/** Asks once, then runs an operation. */
export function ActionDialog<Name extends OperationName>(props: ActionDialogProps<Name>): ReactNode {
  const { trigger, onClose, title, description, confirm, danger, onDone, children, ...form } = props;
  const [open, setOpen] = useState(!trigger);
  const viewerId = useViewerId();
  const key = (): string => formKey(viewerId, form.operation, form.defaults);
  const reopenIfKept = useEffectEvent(() => {
    if (readKeptForm(key())) setTimeout(() => setOpen(true));
  });
  useEffect(() => reopenIfKept(), []);
  if (useReadOnly()) return null;
  const change = (isOpen: boolean): void => {
    setOpen(isOpen);
    if (isOpen) return;
    dismissKeptForm(key());
    onClose?.();
  };
  return (
    <Dialog open={open} onOpenChange={change} trigger={trigger} title={title} description={description}>
      <OperationForm
        {...form}
        onRecorded={() => change(false)}
        onDone={(data) => {
          change(false);
          onDone?.(data);
        }}
      >
        {children}
        <FormActions>
          <Button onClick={() => change(false)}>Not now</Button>
          <Submit variant={danger ? "danger" : "primary"}>{confirm}</Submit>
        </FormActions>
      </OperationForm>
    </Dialog>
  );
}
