"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { useViewer } from "@/components/ui/viewer";
import type { Mark } from "@/lib/field/offline/entries";
import { asTyped, type Line } from "@/lib/field/offline/meeting";
import type { Kobo } from "@/lib/lending/money";
import { PaidBy } from "./paid-by";

interface LineDetailsProps {
  line: Line;
  mark?: Mark;
  /** The member's savings, when the company has them. */
  savedKobo?: Kobo | null;
  onChange: (change: Partial<Mark>) => void;
}

/** What few members need: paying their arrears too, or paying other than in cash. */
export function LineDetails({ line, mark, savedKobo, onChange }: LineDetailsProps): ReactNode {
  const { money } = useViewer().format;
  const { name, due, usualKobo, instalment } = line;
  const facts = [
    line.loanNumber,
    instalment && `instalment ${instalment.number} of ${instalment.count}`,
    `${money(due.owedKobo)} left to pay`,
    typeof savedKobo === "bigint" && `${money(savedKobo)} saved`,
  ];
  return (
    <>
      <div className="col-span-full grid items-center gap-2 py-1.5 md:flex">
        <p className="text-xs text-muted tabular-nums md:grow">{facts.filter(Boolean).join(" · ")}</p>
        {usualKobo > 0n && due.totalKobo > usualKobo && (
          <Button onClick={() => onChange({ typed: asTyped(due.totalKobo) })}>
            With arrears: {money(due.totalKobo)}
          </Button>
        )}
      </div>
      <PaidBy kind="payment" name={name} mark={mark} onChange={onChange} />
    </>
  );
}
