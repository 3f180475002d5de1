"use client";

import { useSearchParams } from "next/navigation";
import { useEffect, useState, type ReactNode } from "react";
import { usePhone, useToday } from "@/components/field/offline/use-phone";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { DayChooser } from "@/components/ui/day-chooser";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { PrintButton } from "@/components/ui/print-button";
import { useViewer } from "@/components/ui/viewer";
import { daySoFar, nextDraft } from "@/lib/field/offline/day";
import { saversOf } from "@/lib/field/offline/deposits";
import { draftTotal, type Draft } from "@/lib/field/offline/entries";
import { linesOf, rollOf } from "@/lib/field/offline/meeting";
import { keepSheet } from "@/lib/field/offline/ownership";
import { saveDraft } from "@/lib/field/offline/queue";
import type { UnionSheet } from "@/lib/field/sheets/sheet";
import type { Day } from "@/lib/lending/days";
import { DaySummary } from "./day-summary";
import { PaperSheet } from "./paper-sheet";
import { RecordDialog } from "./record-dialog";
import { SheetLines } from "./sheet-lines";
import { SheetNotices } from "./sheet-notices";
import { TotalBar } from "./total-bar";
import { dayName, sheetAddress } from "./wording";

function asDay(text: string | null): Day | null {
  const isReal = text && /^20\d\d-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text);
  return isReal ? text : null;
}

/** Last week's ticks must never be taken for today's, nor its cash be forgotten. */
function LeftOver({ draft, today }: { draft: Draft; today: Day }): ReactNode {
  const { money, day } = useViewer().format;
  const open = (on: Day): void => window.history.replaceState(null, "", sheetAddress(draft.unionId, on));
  return (
    <Notice tone="warn" title={`The sheet for ${day(draft.on)} was never recorded`}>
      <p>
        It has {money(draftTotal(draft))} on it. Finish that one, or start today&apos;s? It is kept either
        way.
      </p>
      <div className="mt-2 flex flex-wrap gap-2 text-ink">
        <Button variant="primary" onClick={() => open(draft.on)}>
          Finish that one
        </Button>
        <Button onClick={() => open(today)}>Start today&apos;s</Button>
      </div>
    </Notice>
  );
}

/** A union's sheet. It works the same with a signal and without: every entry goes through the phone's queue. */
export function Meeting({ sheet: given }: { sheet: UnionSheet }): ReactNode {
  const { owner, sheets, drafts, entries } = usePhone();
  const { today, isGuess } = useToday();
  const ownerId = owner?.id;
  useEffect(() => void (ownerId && keepSheet(given)), [given, ownerId]);
  const [reviewed, setReviewed] = useState<Draft | null>(null);
  // How many sheets the day had when the officer asked for another.
  const [addingTo, setAddingTo] = useState<number | null>(null);

  const { unionId } = given;
  const sheet = sheets.find((kept) => kept.unionId === unionId && kept.asOf > given.asOf) ?? given;
  const asked = asDay(useSearchParams().get("on"));
  const on = asked ?? today;
  const own = drafts.filter((kept) => kept.unionId === unionId);
  const draft = own.find((kept) => kept.on === on);
  // Cash that is already entered keeps its day, past midnight too.
  const leftOver = asked || draft ? undefined : own[0];
  const lines = linesOf(sheet, on, entries, draft);
  const recordedHere = entries.filter((entry) => entry.unionId === unionId && entry.body.collectedOn === on);
  const soFar = daySoFar(sheet, on, entries);
  const isRepeat = soFar.sheetCount > 0;
  const isDone = isRepeat && !draft && addingTo !== soFar.sheetCount;
  const lastDay = isGuess ? sheet.until : today;
  const isOpen = ownerId !== undefined && (on <= lastDay || draft !== undefined);
  const current = draft ?? nextDraft(ownerId ?? "", sheet, on, entries);

  function changeDay(day: Day): void {
    if (draft && day > lastDay) return;
    window.history.replaceState(null, "", sheetAddress(unionId, day));
    if (draft) void saveDraft({ ...draft, on: day });
  }

  function review(): void {
    setAddingTo(null);
    setReviewed(current);
  }

  return (
    <>
      <PageHeader
        title={sheet.name}
        badge={
          <span className="print:hidden">
            <Badge tone={on === today ? "good" : "warn"}>{dayName(on, today)}</Badge>
          </span>
        }
        description={[sheet.location, sheet.officerName].filter(Boolean).join(" · ")}
        back={{ href: "/sheets", label: "Sheets" }}
      >
        <DayChooser
          aria-label="Date of the meeting"
          value={on}
          max={draft ? lastDay : sheet.until}
          onChoose={changeDay}
        />
        <PrintButton />
      </PageHeader>
      <SheetNotices sheet={sheet} on={on} entries={recordedHere} />
      {leftOver && <LeftOver draft={leftOver} today={today} />}
      {isDone && (
        <DaySummary sheet={sheet} day={soFar} lines={lines} onAdd={() => setAddingTo(soFar.sheetCount)} />
      )}
      {!isDone && !leftOver && (
        <fieldset disabled={!isOpen} className="grid min-w-0 grid-cols-1 gap-5 print:hidden">
          <SheetLines
            sheet={sheet}
            lines={lines}
            savers={saversOf(sheet, entries, draft)}
            draft={current}
            isBegun={draft !== undefined}
            edit={(change) => saveDraft(change(current))}
          />
          {(draft || (!isRepeat && on <= lastDay)) && (
            <TotalBar draft={draft} lines={lines} onRecord={review} />
          )}
        </fieldset>
      )}
      <PaperSheet sheet={sheet} on={on} lines={lines} />
      {reviewed && (
        <RecordDialog
          draft={reviewed}
          lines={lines}
          memberIds={rollOf(sheet)}
          isRepeat={isRepeat}
          onClose={() => setReviewed(null)}
        />
      )}
    </>
  );
}
