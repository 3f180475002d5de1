"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { secondStepAction, signOutAction, singleSignOnAction } from "@/lib/server/sign-in-actions";
import { CODE_INPUT } from "./code-input";
import { LightField, LightForm, LightSubmit } from "./light-form";

export function SingleSignOnButton({ provider, next }: { provider: string; next: string }): ReactNode {
  return (
    <LightForm send={() => singleSignOnAction(next)} goTo={(address) => address}>
      <LightSubmit variant="secondary">Continue with {provider}</LightSubmit>
      <p className="flex items-center gap-3 text-xs text-muted before:flex-1 before:border-t before:border-line after:flex-1 after:border-t after:border-line">
        or
      </p>
    </LightForm>
  );
}

export function SecondStepForm({ next }: { next: string }): ReactNode {
  return (
    <LightForm send={(typed) => secondStepAction({ code: typed("code") })} goTo={() => next}>
      <LightField {...CODE_INPUT} />
      <LightSubmit>Sign in</LightSubmit>
      <Button onClick={() => signOutAction().finally(() => window.location.reload())}>Start again</Button>
    </LightForm>
  );
}
