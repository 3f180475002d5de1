"use client";

// What the review puts before the officer's eyes, so that a slip is found before it is recorded.
import type { ReactNode } from "react";
import { Details } from "@/components/ui/details";
import { Notice } from "@/components/ui/notice";
import { useViewer } from "@/components/ui/viewer";
import {
  draftTotal,
  isCash,
  keepingMarks,
  koboOf,
  totalOfMarks,
  type Draft,
  type Mark,
} from "@/lib/field/offline/entries";
import type { Line } from "@/lib/field/offline/meeting";
import { oddAmounts } from "@/lib/field/offline/odd-amounts";
import { sumKobo } from "@/lib/lending/money";
import { METHOD_NAMES } from "@/lib/lending/payment-methods";

interface PartProps {
  draft: Draft;
  lines: readonly Line[];
}

export function CashSum({ draft }: { draft: Draft }): ReactNode {
  const { money } = useViewer().format;
  const savedKobo = totalOfMarks(draft.deposits);
  const cashKobo = draftTotal(keepingMarks(draft, isCash));
  const bankedKobo = draftTotal(draft) - cashKobo;
  return (
    <div className="rounded-lg bg-sunken px-3 py-2.5">
      <Details
        items={[
          ["Loans", money(totalOfMarks(draft.marks))],
          ["+ Savings", savedKobo > 0n && money(savedKobo)],
          ["− Transfers and POS", bankedKobo > 0n && money(bankedKobo)],
          ["= Cash to count", <strong key="cash">{money(cashKobo)}</strong>],
        ]}
      />
    </div>
  );
}

export function OddAmounts({ draft, lines }: PartProps): ReactNode {
  const { money } = useViewer().format;
  const odd = oddAmounts(draft, lines);
  if (odd.length === 0) return null;
  return (
    <Notice tone="warn" title="Check for a zero too many, or too few">
      {odd.map(({ key, name, isDeposit, kobo, usualKobo }) => (
        <p key={key}>
          {name} {isDeposit ? "saves" : "pays"} {money(kobo)}, where about {money(usualKobo)} is usual.
        </p>
      ))}
    </Notice>
  );
}

const EXCEPTION = "flex items-center justify-between gap-3 px-3 py-2";

function HowPaid({ mark }: { mark?: Mark }): ReactNode {
  if (!mark?.method || isCash(mark)) return null;
  return (
    <span className="block text-xs font-normal text-muted">
      {METHOD_NAMES[mark.method]}, {mark.reference}
    </span>
  );
}

/** Whoever paid other than exactly their instalment, or other than in cash: all that there is to check. */
export function Exceptions({ draft, lines }: PartProps): ReactNode {
  const { money } = useViewer().format;
  const exceptions = lines
    .map((line) => ({
      ...line,
      mark: draft.marks[line.loanId],
      kobo: koboOf(draft.marks[line.loanId]?.typed) ?? 0n,
    }))
    .filter(({ kobo, usualKobo, mark }) => kobo !== usualKobo || (kobo > 0n && !isCash(mark)));
  const banked = Object.values(draft.deposits ?? {}).filter((mark) => !isCash(mark) && koboOf(mark.typed));
  if (exceptions.length + banked.length === 0) return null;
  return (
    <ul aria-label="Exceptions" tabIndex={0} className="max-h-52 divide-y overflow-y-auto rounded-lg border">
      {exceptions.map(({ loanId, memberId, name, kobo, due, mark }) => (
        <li key={loanId} className={EXCEPTION}>
          <span className="min-w-0 font-medium wrap-anywhere">
            {name}
            {kobo > 0n && <HowPaid mark={mark} />}
          </span>
          <span className="shrink-0 text-right tabular-nums">
            {kobo > 0n ? money(kobo) : draft.absentIds.includes(memberId) ? "Absent" : "Not paid"}
            <span className={`block text-xs ${kobo > due.owedKobo ? "font-medium text-warn" : "text-muted"}`}>
              {kobo > due.owedKobo
                ? `owes only ${money(due.owedKobo)} in all`
                : `${money(due.totalKobo)} due`}
            </span>
          </span>
        </li>
      ))}
      {banked.map((mark) => (
        <li key={mark.memberId} className={EXCEPTION}>
          <span className="min-w-0 font-medium wrap-anywhere">
            {mark.name}
            <HowPaid mark={mark} />
          </span>
          <span className="shrink-0 text-right tabular-nums">
            {money(koboOf(mark.typed) ?? 0n)}
            <span className="block text-xs text-muted">to savings</span>
          </span>
        </li>
      ))}
    </ul>
  );
}

/** Those who are behind seldom bring it all. */
export function ArrearsCleared({ draft, lines }: PartProps): ReactNode {
  const { money } = useViewer().format;
  const cleared = lines.filter(
    ({ loanId, due, usualKobo }) =>
      due.arrearsKobo > 0n &&
      due.totalKobo > usualKobo &&
      koboOf(draft.marks[loanId]?.typed) === due.totalKobo,
  );
  if (cleared.length === 0) return null;
  return (
    <Notice
      tone="info"
      title={`This clears ${money(sumKobo(cleared, ({ due }) => due.arrearsKobo))} of arrears`}
    >
      {cleared.map(({ name }) => name).join(", ")}
    </Notice>
  );
}
