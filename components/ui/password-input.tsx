"use client";

import { useState, type ComponentProps, type ReactNode } from "react";
import { cn } from "./cn";
import { CONTROL } from "./control";

/** A long password is hard to type blind on a phone, so it can be shown. */
export function PasswordInput(input: ComponentProps<"input">): ReactNode {
  const [isShown, setShown] = useState(false);
  return (
    <div className="relative">
      <input
        type={isShown ? "text" : "password"}
        autoCapitalize="none"
        spellCheck={false}
        className={cn(CONTROL, "pr-14")}
        {...input}
      />
      <button
        type="button"
        aria-controls={input.id}
        onClick={() => setShown(!isShown)}
        className="absolute inset-y-0 right-0 w-14 rounded-r-lg text-[13px] font-medium text-muted hover:underline"
      >
        {isShown ? "Hide" : "Show"}
      </button>
    </div>
  );
}
