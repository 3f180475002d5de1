"use client";

import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import type { ReactNode } from "react";
import { Button } from "./button";

export interface DialogProps {
  open: boolean;
  onOpenChange: (open: boolean) => void;
  /** A button that opens it, and gets the focus back. */
  trigger?: ReactNode;
  title: ReactNode;
  description: ReactNode;
  children: ReactNode;
}

/** A sheet from the bottom on a phone, and a centred panel on a desk. A stray tap outside does not close it. */
export function Dialog({
  open,
  onOpenChange,
  trigger,
  title,
  description,
  children,
}: DialogProps): ReactNode {
  return (
    <Radix.Root open={open} onOpenChange={onOpenChange}>
      {trigger && <Radix.Trigger asChild>{trigger}</Radix.Trigger>}
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-40 grid items-end overflow-y-auto bg-black/50 sm:place-items-center sm:p-6">
          <Radix.Content
            onInteractOutside={(event) => event.preventDefault()}
            className="relative w-full min-w-0 rounded-t-2xl border bg-surface p-5 shadow-float outline-none sm:max-w-lg sm:rounded-2xl sm:p-6"
          >
            <Radix.Title className="pr-9 text-lg font-semibold tracking-tight">{title}</Radix.Title>
            <Radix.Description className="mt-1 mb-4 text-muted">{description}</Radix.Description>
            {children}
            <Radix.Close asChild>
              <Button variant="ghost" aria-label="Close" className="absolute top-3 right-3 px-0">
                <X />
              </Button>
            </Radix.Close>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}
