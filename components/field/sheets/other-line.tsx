"use client";

import { ChevronDown } from "lucide-react";
import { useState, type ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { AbsentButton, columns, type Saving } from "./line-parts";

const NAME = "min-w-0 text-[13px] leading-[15px] font-medium wrap-anywhere sm:text-sm xl:col-span-5";

interface OtherLineProps {
  name: string;
  collectedElsewhere: boolean;
  isAbsent: boolean;
  onAbsent: () => void;
  hasSavings: boolean;
  saving?: Saving;
}

/** A member who has no loan on this sheet, and may still come and save. */
export function OtherLine(props: OtherLineProps): ReactNode {
  const { name, collectedElsewhere, isAbsent, onAbsent, hasSavings, saving } = props;
  const [wasOpened, setOpened] = useState(false);
  const isOpen = wasOpened || saving?.isCash === false;
  return (
    <li className={cn(columns(hasSavings), "py-1")}>
      {saving ? (
        <button
          type="button"
          aria-expanded={isOpen}
          onClick={() => setOpened(!wasOpened)}
          className={cn(NAME, "flex min-h-11 items-center text-left")}
        >
          {name}
          <ChevronDown className={cn("ml-0.5 size-3 shrink-0 text-muted", isOpen && "rotate-180")} />
        </button>
      ) : (
        <p className={NAME}>{name}</p>
      )}
      <AbsentButton name={name} isAbsent={isAbsent} onClick={onAbsent} />
      <p className="col-span-2 text-center text-xs text-muted">
        {collectedElsewhere ? "Someone else collects this loan" : "No loan"}
      </p>
      {saving?.amount}
      {isOpen && saving?.paidBy}
    </li>
  );
}
