"use client";

import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { TextLink } from "@/components/ui/link";
import { DEMO_ACCOUNTS, DEMO_PASSWORD } from "@/lib/platform/config/demo-accounts";
import type { Failure } from "@/lib/platform/operations/result";
import { ROLE_NAMES, ROLES } from "@/lib/policy/roles";
import { signInAction } from "@/lib/server/sign-in-actions";
import { CODE_INPUT } from "./code-input";
import { LightField, LightForm, LightSubmit } from "./light-form";

function DemoAccounts(): ReactNode {
  return (
    <div className="mt-1 border-t pt-4">
      <p className="mb-2 text-[13px] text-muted">This is a demo with made-up people. Look around as:</p>
      <div className="grid grid-cols-2 gap-2">
        {ROLES.map((role) => (
          <Button key={role} type="submit" value={DEMO_ACCOUNTS[role]}>
            {ROLE_NAMES[role]}
          </Button>
        ))}
      </div>
    </div>
  );
}

export function SignInForm({ next, isDemo }: { next: string; isDemo: boolean }): ReactNode {
  const [needsCode, setNeedsCode] = useState(false);
  function asksForCode({ error }: Failure): boolean {
    if (needsCode || error.code !== "CODE_REQUIRED") return false;
    setNeedsCode(true);
    return true;
  }
  return (
    <LightForm
      send={(typed, demoEmail) =>
        signInAction({
          email: demoEmail || typed("email"),
          password: demoEmail ? DEMO_PASSWORD : typed("password"),
          code: typed("code"),
        })
      }
      goTo={() => next}
      isNextStep={asksForCode}
    >
      <LightField name="email" label="Email" type="email" autoComplete="username" autoCapitalize="none" />
      <LightField name="password" label="Password" type="password" autoComplete="current-password" />
      {needsCode && <LightField {...CODE_INPUT} />}
      <LightSubmit>Sign in</LightSubmit>
      <TextLink href="/forgot-password" className="-my-3 justify-self-center py-3 text-[13px]">
        Forgot your password?
      </TextLink>
      {isDemo && <DemoAccounts />}
    </LightForm>
  );
}
