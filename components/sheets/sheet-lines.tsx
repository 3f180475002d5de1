"use client";

import { CheckCheck, UsersRound } from "lucide-react";
import { useState, type ReactNode } from "react";
import { ConfirmDialog } from "@/components/offline/confirm-dialog";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { useViewer } from "@/components/ui/viewer";
import type { UnionSheet } from "@/lib/collections/sheet";
import { countOf } from "@/lib/company/format";
import { draftTotal, type Draft } from "@/lib/offline/entries";
import {
  totalDue,
  unmarked,
  withAbsenceToggled,
  withAmount,
  withEveryonePaid,
  withoutLoans,
  type Line,
} from "@/lib/offline/meeting";
import { discardDraft } from "@/lib/offline/queue";
import { AbsentButton, LineHeadings, SheetLine } from "./sheet-line";

interface SheetLinesProps {
  sheet: UnionSheet;
  lines: Line[];
  draft?: Draft;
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

export function SheetLines({ sheet, lines, draft, edit }: SheetLinesProps): ReactNode {
  const { money } = useViewer().format;
  const others = withoutLoans(sheet);
  const isAbsent = (memberId: string): boolean => draft?.absentIds.includes(memberId) ?? false;
  const toggleAbsence = (memberId: string): void => edit((current) => withAbsenceToggled(current, memberId));
  const owing = lines.filter(({ due }) => due.totalKobo > 0n).length;
  const hasAmounts = draft && draftTotal(draft) > 0n;
  return (
    <>
      <Card flush>
        <div className="flex flex-wrap items-center justify-between gap-3 border-b px-4 py-3 md:px-5">
          <div>
            <h2 className="text-[13px] font-medium text-muted">
              {owing > 0 ? `Due on ${countOf(owing, "loan")}` : "Nothing is due"}
            </h2>
            <p className="text-xl font-semibold tracking-tight tabular-nums">{money(totalDue(lines))}</p>
          </div>
          <Button
            variant={draft ? "secondary" : "primary"}
            disabled={unmarked(lines, draft).length === 0}
            onClick={() => edit((current) => withEveryonePaid(current, lines))}
          >
            <CheckCheck />{" "}
            {hasAmounts && unmarked(lines, draft).length > 0 ? "The rest paid" : "Everyone paid"}
          </Button>
        </div>
        {lines.length > 0 ? (
          <LineHeadings />
        ) : (
          <EmptyState icon={UsersRound} title="No loans to collect">
            A member appears here once their loan is disbursed.
          </EmptyState>
        )}
        <ul aria-label="Borrowers" className="divide-y">
          {lines.map((line) => (
            <SheetLine
              key={line.loanId}
              line={line}
              typed={draft?.marks[line.loanId]?.typed ?? ""}
              isAbsent={isAbsent(line.memberId)}
              onAmount={(typed) => edit((current) => withAmount(current, line, typed))}
              onAbsent={() => toggleAbsence(line.memberId)}
            />
          ))}
        </ul>
      </Card>
      {others.length > 0 && (
        <Card flush title="Other members" description="Attendance only">
          <ul className="divide-y">
            {others.map(({ id, name, collectedElsewhere }) => (
              <li key={id} className="flex items-center justify-between gap-3 px-4 py-2 md:px-5">
                <p className="min-w-0">
                  <span className="block font-medium">{name}</span>
                  {collectedElsewhere && (
                    <span className="block text-xs text-muted">Someone else collects this loan</span>
                  )}
                </p>
                <AbsentButton name={name} isAbsent={isAbsent(id)} onClick={() => toggleAbsence(id)} />
              </li>
            ))}
          </ul>
        </Card>
      )}
      {draft && (
        <div className="-my-2 flex items-center justify-between gap-3 pl-1 text-[13px] text-muted">
          Not recorded yet. You can leave and come back.
          <ClearButton draft={draft} />
        </div>
      )}
    </>
  );
}
