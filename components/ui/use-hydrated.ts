"use client";

import { useSyncExternalStore } from "react";

const never = (): (() => void) => () => undefined;

/** False until the page's script has taken over, which on a poor signal can be a while. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}
