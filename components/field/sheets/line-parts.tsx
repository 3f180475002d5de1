"use client";

// What the rows of borrowers and of other members have in common.
import { UserRoundX } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import type { Kobo } from "@/lib/lending/money";

/** A member's deposit: its box in the row, and how it was paid, which shows once the row is opened. */
export interface Saving {
  savedKobo: Kobo | null;
  isCash: boolean;
  amount: ReactNode;
  paidBy: ReactNode;
}

/** One row for a member at any width. A desk has room for what is due, part by part. */
export const columns = (hasSavings: boolean): string =>
  cn(
    "grid items-center gap-x-1 px-3 md:gap-x-2 md:px-5",
    hasSavings
      ? "grid-cols-[minmax(0,1fr)_2.75rem_4.25rem_3.25rem_3.5rem] sm:grid-cols-[minmax(0,1fr)_2.75rem_7rem_6rem_6rem] xl:grid-cols-[minmax(0,1fr)_repeat(4,6rem)_3.5rem_6.5rem_6rem_6rem]"
      : "grid-cols-[minmax(0,1fr)_2.75rem_5.5rem_4rem] sm:grid-cols-[minmax(0,1fr)_2.75rem_7rem_6rem] xl:grid-cols-[minmax(0,1fr)_repeat(4,6.5rem)_3.5rem_7rem_6rem]",
  );
export const PARTS = [
  ["Instalment", "instalmentKobo"],
  ["Arrears", "arrearsKobo"],
  ["Penalty", "penaltyKobo"],
  ["Due", "totalKobo"],
] as const;

export function LineHeadings({ hasSavings }: { hasSavings: boolean }): ReactNode {
  return (
    <div
      aria-hidden
      className={cn(
        columns(hasSavings),
        "border-b bg-page/60 py-1 text-center text-[11px] font-medium text-muted xl:py-2 xl:text-xs",
      )}
    >
      <span className="text-left">Member</span>
      {PARTS.map(([label]) => (
        <span key={label} className="text-right max-xl:hidden">
          {label}
        </span>
      ))}
      <span>Absent</span>
      <span>Loan</span>
      <span>Paid</span>
      {hasSavings && <span>Savings</span>}
    </div>
  );
}

interface AbsentButtonProps {
  name: string;
  isAbsent: boolean;
  onClick: () => void;
}

export function AbsentButton({ name, isAbsent, onClick }: AbsentButtonProps): ReactNode {
  return (
    <Button
      variant="ghost"
      aria-label={`Absent: ${name}`}
      aria-pressed={isAbsent}
      onClick={onClick}
      className={cn(
        "justify-self-center px-0",
        isAbsent && "border border-warn bg-warn-soft text-warn hover:bg-warn-soft",
      )}
    >
      <UserRoundX />
    </Button>
  );
}
