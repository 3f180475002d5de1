"use client";

import { CheckCheck, UsersRound } from "lucide-react";
import { useState, type ReactNode } from "react";
import { ConfirmDialog } from "@/components/field/offline/confirm-dialog";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { useViewer } from "@/components/ui/viewer";
import { withDeposit, withDepositPaidBy, withEveryoneSaving, type Saver } from "@/lib/field/offline/deposits";
import { draftTotal, isCash, totalOfMarks, type Draft } from "@/lib/field/offline/entries";
import {
  totalDue,
  unmarked,
  withAbsenceToggled,
  withEveryonePaid,
  withMark,
  withoutLoans,
  type Line,
} from "@/lib/field/offline/meeting";
import { discardDraft } from "@/lib/field/offline/queue";
import type { UnionSheet } from "@/lib/field/sheets/sheet";
import { sumKobo } from "@/lib/lending/money";
import { countOf } from "@/lib/platform/text/format";
import { DepositField, SameDeposit } from "./deposit-fields";
import { useLineFilter } from "./line-filter";
import { LineHeadings, type Saving } from "./line-parts";
import { OtherLine } from "./other-line";
import { PaidBy } from "./paid-by";
import { SheetLine } from "./sheet-line";

interface SheetLinesProps {
  sheet: UnionSheet;
  lines: Line[];
  savers: Map<string, Saver>;
  draft: Draft;
  /** False until something has been entered. */
  isBegun: boolean;
  edit: (change: (draft: Draft) => Draft) => void;
}

function ClearButton({ draft }: { draft: Draft }): ReactNode {
  const [isAsking, setIsAsking] = useState(false);
  const total = useViewer().format.money(draftTotal(draft));
  return (
    <>
      <Button variant="ghost" onClick={() => setIsAsking(true)}>
        Clear
      </Button>
      {isAsking && (
        <ConfirmDialog
          title="Clear this sheet?"
          description={`The ${total} that you entered and the attendance are wiped. Nothing already recorded changes.`}
          confirm="Clear the sheet"
          cancel="Keep it"
          onConfirm={() => discardDraft(draft)}
          onClose={() => setIsAsking(false)}
        />
      )}
    </>
  );
}

export function SheetLines({ sheet, lines, savers, draft, isBegun, edit }: SheetLinesProps): ReactNode {
  const { money } = useViewer().format;
  const hasSavings = savers.size > 0;
  const departed = [...savers.keys()].filter(
    (id) =>
      ![...sheet.members.map((member) => member.id), ...lines.map((line) => line.memberId)].includes(id),
  );
  const filter = useLineFilter(lines, draft);
  const others = [
    ...withoutLoans(sheet),
    ...departed.map((id) => ({ id, name: savers.get(id)?.name ?? "", collectedElsewhere: false })),
  ].filter(({ id, name }) => filter.shows({ memberId: id, name }));
  const savingOf = (memberId: string): Saving | undefined => {
    const saver = savers.get(memberId);
    const mark = draft.deposits?.[memberId];
    return (
      saver && {
        savedKobo: saver.savedKobo,
        isCash: isCash(mark),
        amount: (
          <DepositField
            saver={saver}
            typed={mark?.typed ?? ""}
            onTyped={(typed) => edit((current) => withDeposit(current, saver, typed))}
          />
        ),
        paidBy: (
          <PaidBy
            kind="deposit"
            name={saver.name}
            mark={mark}
            onChange={(change) => edit((current) => withDepositPaidBy(current, saver, change))}
          />
        ),
      }
    );
  };
  const isAbsent = (memberId: string): boolean => draft.absentIds.includes(memberId);
  const toggleAbsence = (memberId: string): void => edit((current) => withAbsenceToggled(current, memberId));
  const owing = lines.filter(({ usualKobo }) => usualKobo > 0n).length;
  const usualKobo = sumKobo(lines, (line) => line.usualKobo);
  const lateKobo = totalDue(lines) - usualKobo;
  const isAnyLeft = unmarked(lines, draft).length > 0;
  const shown = lines.filter(filter.shows);
  return (
    <>
      <Card flush className="max-sm:-mx-4 max-sm:rounded-none max-sm:border-x-0">
        <div className="flex items-center justify-between gap-3 border-b px-3 py-2 md:px-5 md:py-3">
          <div className="min-w-0 tabular-nums">
            <h2 className="text-[13px] font-medium text-muted">
              {owing > 0 ? `Due on ${countOf(owing, "loan")}` : "No instalment is due"}
            </h2>
            <p className="text-xl leading-6 font-semibold tracking-tight">{money(usualKobo)}</p>
            {lateKobo > 0n && <p className="text-xs text-bad">and {money(lateKobo)} unpaid before</p>}
          </div>
          <Button
            variant={isBegun ? "secondary" : "primary"}
            disabled={!isAnyLeft || filter.isSearching}
            onClick={() => edit((current) => withEveryonePaid(current, lines))}
          >
            <CheckCheck /> {totalOfMarks(draft.marks) > 0n && isAnyLeft ? "The rest paid" : "Everyone paid"}
          </Button>
        </div>
        {hasSavings && (
          <SameDeposit
            onFill={(typed) => edit((current) => withEveryoneSaving(current, savers.values(), typed))}
          />
        )}
        {sheet.members.length > 0 && filter.bar}
        {lines.length === 0 && (
          <EmptyState icon={UsersRound} title="No loans to collect">
            A member&apos;s loan appears here once it is disbursed.
          </EmptyState>
        )}
        {shown.length + others.length > 0 ? (
          <LineHeadings hasSavings={hasSavings} />
        ) : (
          lines.length > 0 && <p className="p-4 text-muted md:p-5">Nobody on this sheet matches.</p>
        )}
        <ul aria-label="Borrowers" className="divide-y">
          {shown.map((line) => (
            <SheetLine
              key={line.loanId}
              line={line}
              mark={draft.marks[line.loanId]}
              isAbsent={isAbsent(line.memberId)}
              onChange={(change) => edit((current) => withMark(current, line, change))}
              onAbsent={() => toggleAbsence(line.memberId)}
              hasSavings={hasSavings}
              hasNamesake={lines.some((other) => other !== line && other.name === line.name)}
              saving={
                lines.find(({ memberId }) => memberId === line.memberId) === line
                  ? savingOf(line.memberId)
                  : undefined
              }
            />
          ))}
        </ul>
        <ul aria-label="Other members" className="divide-y border-t empty:hidden">
          {others.map(({ id, name, collectedElsewhere }) => (
            <OtherLine
              key={id}
              name={name}
              collectedElsewhere={collectedElsewhere}
              isAbsent={isAbsent(id)}
              onAbsent={() => toggleAbsence(id)}
              hasSavings={hasSavings}
              saving={savingOf(id)}
            />
          ))}
        </ul>
      </Card>
      {isBegun && (
        <div className="-my-4 flex items-center justify-between gap-3 pl-1 text-[13px] text-muted">
          Not recorded yet. You can leave and come back.
          <ClearButton draft={draft} />
        </div>
      )}
    </>
  );
}
