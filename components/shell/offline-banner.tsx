"use client";

import { WifiOff } from "lucide-react";
import { useSyncExternalStore, type ReactNode } from "react";

function watchConnection(onChange: () => void): () => void {
  const stop = new AbortController();
  for (const event of ["online", "offline"])
    window.addEventListener(event, onChange, { signal: stop.signal });
  return () => stop.abort();
}

export function OfflineBanner(): ReactNode {
  const isOnline = useSyncExternalStore(
    watchConnection,
    () => navigator.onLine,
    () => true,
  );
  if (isOnline) return null;
  return (
    <p
      role="status"
      className="flex items-center justify-center gap-2 bg-warn-soft px-4 py-2 font-medium text-warn print:hidden"
    >
      <WifiOff className="size-4 shrink-0" /> You are offline. What you see may be out of date.
    </p>
  );
}
