"use client";

import { createContext, use, type ReactNode } from "react";

const ReadOnlyContext = createContext(false);

/** Below it, forms show their values and take no changes, and buttons that would change something are not drawn. */
export function ReadOnly({ when, children }: { when: boolean; children: ReactNode }): ReactNode {
  if (!when) return children;
  return (
    <ReadOnlyContext value>
      <div className="contents [&_fieldset_:is(input,select,textarea)]:border-transparent [&_fieldset_:is(input,select,textarea)]:bg-sunken">
        {children}
      </div>
    </ReadOnlyContext>
  );
}

export function useReadOnly(): boolean {
  return use(ReadOnlyContext);
}
