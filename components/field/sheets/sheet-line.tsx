"use client";

import { Check, ChevronDown } from "lucide-react";
import { useId, useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { useViewer } from "@/components/ui/viewer";
import { isCash, koboOf, type Mark } from "@/lib/field/offline/entries";
import { asTyped, type Line } from "@/lib/field/offline/meeting";
import type { Kobo } from "@/lib/lending/money";
import type { Formatter } from "@/lib/platform/text/format";
import { AmountInput } from "./amount-input";
import { LineDetails } from "./line-details";
import { AbsentButton, columns, PARTS, type Saving } from "./line-parts";

type Remark = [text: string | false, tone: string];

function remarkOn({ due, loanNumber, usualKobo }: Line, kobo: Kobo | null, { money }: Formatter): Remark {
  if (kobo === null) return ["Enter an amount, such as 2,500.", "text-bad"];
  if (!loanNumber) return ["This loan has left the sheet. What you took is still sent.", "text-warn"];
  if (kobo > due.owedKobo)
    return [`${money(kobo - due.owedKobo)} more than the whole loan, kept as credit`, "text-warn"];
  if (kobo > due.totalKobo) return [`${money(kobo - due.totalKobo)} in advance`, "text-info"];
  return [kobo > 0n && kobo < usualKobo && `${money(usualKobo - kobo)} short`, "text-warn"];
}

/** What is late. A desk shows it in columns instead. */
function lateness({ due, usualKobo }: Line, { money }: Formatter): Remark {
  const parts = PARTS.slice(1).flatMap(([label, part]) =>
    due[part] > 0n ? `${label} ${money(due[part])}` : [],
  );
  return [
    due.totalKobo > due.instalmentKobo && due.totalKobo > usualKobo && parts.join(" · "),
    "text-bad xl:hidden",
  ];
}

interface SheetLineProps {
  line: Line;
  mark?: Mark;
  isAbsent: boolean;
  onChange: (change: Partial<Mark>) => void;
  onAbsent: () => void;
  hasSavings: boolean;
  /** Another line has the same name, so it shows the loan's number too. */
  hasNamesake: boolean;
  /** Only on the member's first line. */
  saving?: Saving;
}

export function SheetLine(props: SheetLineProps): ReactNode {
  const { line, mark, isAbsent, onChange, onAbsent, hasSavings, hasNamesake, saving } = props;
  const { format } = useViewer();
  const { money } = format;
  const remarkId = useId();
  const [wasOpened, setOpened] = useState(false);
  const isOpen = wasOpened || !isCash(mark) || saving?.isCash === false;
  const { name, due, instalment, heldKobo, closedAs } = line;
  const kobo = koboOf(mark?.typed);
  const askedKobo = line.usualKobo || due.totalKobo;
  const isPaid = askedKobo > 0n && (kobo === askedKobo || kobo === due.totalKobo);
  const remarks: Remark[] = [
    lateness(line, format),
    [due.paidKobo > 0n && `Paid ${money(due.paidKobo)}`, "text-good"],
    [heldKobo > 0n && `${money(heldKobo)} waits in suspense`, "text-warn"],
    remarkOn(line, kobo, format),
  ];
  return (
    <li className={cn(columns(hasSavings), "py-1 transition-colors", isPaid && "bg-good-soft/45")}>
      <button
        type="button"
        aria-expanded={isOpen}
        onClick={() => setOpened(!wasOpened)}
        className="min-h-11 min-w-0 text-left"
      >
        <span className="flex items-center text-[13px] leading-[15px] font-medium wrap-anywhere sm:text-sm">
          {name}
          <ChevronDown className={cn("ml-0.5 size-3 shrink-0 text-muted", isOpen && "rotate-180")} />
        </span>
        <span className="block text-[11px] leading-[14px] text-muted tabular-nums sm:text-xs">
          {hasNamesake && <span className="block">{line.loanNumber}</span>}
          {instalment && `${instalment.number}/${instalment.count} · `}
          {money(due.owedKobo).replace(/\.00$/, "")}
          <span className="max-sm:sr-only"> left</span>
        </span>
      </button>
      {PARTS.map(([label, part]) => (
        <span
          key={part}
          className={cn(
            "text-right whitespace-nowrap tabular-nums max-xl:hidden",
            part === "totalKobo"
              ? "font-semibold"
              : part !== "instalmentKobo" && due[part] > 0n
                ? "text-bad"
                : "text-muted",
          )}
        >
          <span className="sr-only">{label} </span>
          {due[part] > 0n ? money(due[part]) : "–"}
        </span>
      ))}
      {closedAs ? (
        <span className="text-center text-xs font-medium text-warn">
          {closedAs === "DIED" ? "Died" : "Left"}
        </span>
      ) : (
        <AbsentButton name={name} isAbsent={isAbsent} onClick={onAbsent} />
      )}
      <AmountInput
        name="payment"
        aria-label={`Amount: ${name}`}
        aria-describedby={remarkId}
        typed={mark?.typed ?? ""}
        onTyped={(typed) => onChange({ typed })}
      />
      <Button
        aria-label={`Paid in full: ${name}`}
        aria-pressed={isPaid}
        variant={isPaid ? "primary" : "secondary"}
        disabled={askedKobo === 0n}
        onClick={() => onChange({ typed: isPaid ? "" : asTyped(askedKobo) })}
        className="scroll-mb-40 gap-0 px-0 text-[11px] leading-4 tracking-tight tabular-nums max-sm:flex-col sm:gap-1 sm:text-xs"
      >
        <Check /> {askedKobo > 0n && asTyped(askedKobo)}
      </Button>
      {saving?.amount}
      <p
        id={remarkId}
        className="col-span-full flex flex-wrap gap-x-3 text-[11px] leading-4 font-medium tabular-nums sm:text-xs"
      >
        {remarks.map(
          ([text, tone], index) =>
            text && (
              <span key={index} className={tone}>
                {text}
              </span>
            ),
        )}
      </p>
      {isOpen && <LineDetails line={line} mark={mark} savedKobo={saving?.savedKobo} onChange={onChange} />}
      {isOpen && saving?.paidBy}
    </li>
  );
}
