"use client";

import type { ReactNode } from "react";
import { useViewer } from "@/components/ui/viewer";
import { totalDue, withoutLoans, type Line } from "@/lib/field/offline/meeting";
import type { UnionSheet } from "@/lib/field/sheets/sheet";
import type { Day } from "@/lib/lending/days";
import type { Kobo } from "@/lib/lending/money";

const FIGURES = [
  ["Instalment", "instalmentKobo"],
  ["Arrears", "arrearsKobo"],
  ["Penalty", "penaltyKobo"],
  ["Due", "totalKobo"],
] as const;

/** The sheet as it prints, with boxes to fill in by pen. */
export function PaperSheet({
  sheet,
  on,
  lines,
}: {
  sheet: UnionSheet;
  on: Day;
  lines: readonly Line[];
}): ReactNode {
  const { format } = useViewer();
  const figure = (kobo: Kobo): string => (kobo > 0n ? format.money(kobo) : "");
  const hasSavings = sheet.members.some(({ savings }) => savings);
  const blanks = (
    <>
      <td />
      <td />
      <td />
      {hasSavings && <td />}
    </>
  );
  return (
    <div className="hidden text-[11px] print:block">
      <p className="mb-2 flex justify-between text-sm font-semibold">
        <span>Collection sheet for {format.day(on)}</span>
        <span className="text-[11px] font-normal">Figures as of {format.moment(sheet.asOf)}</span>
      </p>
      <table className="w-full tabular-nums [&_:is(td,th)]:border [&_:is(td,th)]:border-edge [&_:is(td,th)]:px-1.5 [&_:is(td,th)]:py-1.5 [&_tr]:break-inside-avoid">
        <thead>
          <tr className="text-left">
            <th>Member</th>
            <th>Loan</th>
            {FIGURES.map(([label]) => (
              <th key={label} className="text-right">
                {label}
              </th>
            ))}
            <th>Here</th>
            <th className="w-20">Paid</th>
            {hasSavings && <th className="w-20">Savings</th>}
            <th className="w-20">Signature</th>
          </tr>
        </thead>
        <tbody>
          {lines.map(({ loanId, name, loanNumber, due, closedAs }) => (
            <tr key={loanId}>
              <td>
                {name}
                {closedAs && ` (${closedAs.toLowerCase()})`}
              </td>
              <td>{loanNumber}</td>
              {FIGURES.map(([label, part]) => (
                <td key={label} className="text-right">
                  {figure(due[part])}
                </td>
              ))}
              {blanks}
            </tr>
          ))}
          {withoutLoans(sheet).map(({ id, name, collectedElsewhere }) => (
            <tr key={id}>
              <td>{name}</td>
              <td colSpan={5}>{collectedElsewhere && "Someone else collects this loan"}</td>
              {blanks}
            </tr>
          ))}
          <tr className="font-semibold">
            <td colSpan={2}>Total</td>
            {FIGURES.map(([label, part]) => (
              <td key={label} className="text-right">
                {figure(totalDue(lines, part))}
              </td>
            ))}
            {blanks}
          </tr>
        </tbody>
      </table>
      <p className="mt-12 grid break-inside-avoid grid-cols-2 gap-12 *:border-t *:border-edge *:pt-1">
        <span>Credit officer: {sheet.officerName}</span>
        <span>Union leader</span>
      </p>
    </div>
  );
}
