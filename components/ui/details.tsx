import type { ReactNode } from "react";

/** Labelled facts, one to a line. Those with no value are left out. */
export function Details({ items }: { items: [label: string, value: ReactNode][] }): ReactNode {
  return (
    <dl className="grid grid-cols-1 gap-2.5">
      {items
        .filter(([, value]) => value || value === 0)
        .map(([label, value]) => (
          <div key={label} className="flex justify-between gap-4">
            <dt className="shrink-0 text-muted">{label}</dt>
            <dd className="min-w-0 text-right whitespace-pre-line tabular-nums">{value}</dd>
          </div>
        ))}
    </dl>
  );
}
