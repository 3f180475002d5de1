"use client";

import { createContext, use, type ReactNode } from "react";

const ReadOnlyContext = createContext(false);

/** Below it, forms show their values and take no changes, and buttons that would change something are not drawn. */
export function ReadOnly({ when, children }: { when: boolean; children: ReactNode }): ReactNode {
  return <ReadOnlyContext value={when}>{children}</ReadOnlyContext>;
}

export function useReadOnly(): boolean {
  return use(ReadOnlyContext);
}
