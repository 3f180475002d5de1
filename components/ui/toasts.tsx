"use client";

import type { ReactNode } from "react";
import { Toaster } from "sonner";

export function Toasts(): ReactNode {
  const toast =
    "bg-ink text-page shadow-float flex w-full items-center gap-2.5 rounded-xl px-4 py-3 font-sans text-sm print:hidden";
  const actionButton = "ml-auto min-h-8 shrink-0 font-semibold underline underline-offset-3";
  return (
    <Toaster
      position="bottom-center"
      mobileOffset={{ bottom: 76 }}
      toastOptions={{ unstyled: true, classNames: { toast, actionButton } }}
    />
  );
}
