"use client";

import { useState, type ReactNode } from "react";
import { ConfirmDialog } from "@/components/offline/confirm-dialog";
import { useIsOnline, usePhone } from "@/components/offline/use-phone";
import { Button, buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { useViewer } from "@/components/ui/viewer";
import { CAUSES } from "@/lib/collections/causes";
import { countOf } from "@/lib/company/format";
import { entryTotal, type Entry } from "@/lib/offline/entries";
import { removeEntry, updateEntry } from "@/lib/offline/queue";
import { sync } from "@/lib/offline/sync";

const ACTIONS = "mt-2 flex flex-wrap gap-2 text-ink empty:hidden";

function Waiting({ entry: { problem } }: { entry: Entry }): ReactNode {
  const [{ isSending }, isOnline] = [usePhone(), useIsOnline()];
  const mustSignIn = problem?.status === 401;
  return (
    <>
      <p>
        {mustSignIn
          ? "Your session has ended. Sign in, and it is sent."
          : (problem?.message ?? "It is saved here, and sends itself when there is a signal.")}
      </p>
      <div className={ACTIONS}>
        {mustSignIn && (
          <a href="/sign-in?next=/sheets" className={buttonClass()}>
            Sign in
          </a>
        )}
        {!mustSignIn && isOnline && (
          <Button busy={isSending} onClick={sync}>
            Send now
          </Button>
        )}
      </div>
    </>
  );
}

function Refused({ entry }: { entry: Entry }): ReactNode {
  const { money } = useViewer().format;
  const [isAsking, setIsAsking] = useState(false);
  return (
    <>
      <p>{entry.problem?.message} Show this to your supervisor, who can enter these payments:</p>
      <ul className="mt-1 tabular-nums">
        {entry.body.rows.map(({ id, loanId, amount }) => (
          <li key={id}>
            {entry.names[loanId]}: {money(amount)}
          </li>
        ))}
      </ul>
      <div className={ACTIONS}>
        <Button onClick={() => updateEntry({ ...entry, state: "waiting" }).then(sync)}>Try again</Button>
        <Button onClick={() => setIsAsking(true)}>Remove</Button>
      </div>
      {isAsking && (
        <ConfirmDialog
          title="Remove this sheet from the phone?"
          description={`This is the only record of ${money(entryTotal(entry))}. Remove it only once its payments have been entered another way.`}
          confirm="Remove it"
          cancel="Keep it"
          onConfirm={() => removeEntry(entry)}
          onClose={() => setIsAsking(false)}
        />
      )}
    </>
  );
}

export function remarksOn({ result, names }: Entry, money: (amount: string) => string): string[] {
  const held = (result?.rows ?? []).flatMap(({ status, cause, loanId, amount }) =>
    status === "HELD" && cause
      ? [`${names[loanId]}: ${money(amount)} was held for your supervisor. ${CAUSES[cause]}.`]
      : [],
  );
  return [...held, ...(result?.warnings ?? [])];
}

function Sent({ entry }: { entry: Entry }): ReactNode {
  const [{ format }, isOnline] = [useViewer(), useIsOnline()];
  const receipts = entry.result?.rows.filter(({ status }) => status === "POSTED").length ?? 0;
  return (
    <>
      {remarksOn(entry, format.money).map((remark, index) => (
        <p key={index}>{remark}</p>
      ))}
      {isOnline && receipts > 0 && (
        <a
          href={`/repayments?batchId=${entry.id}`}
          className="-mb-2 inline-flex min-h-11 items-center font-medium underline underline-offset-3 md:min-h-9"
        >
          See {countOf(receipts, "receipt")}
        </a>
      )}
    </>
  );
}

const STATES = {
  waiting: ["Waiting to send", "warn", Waiting],
  refused: ["Not accepted", "bad", Refused],
  sent: ["Sent", "good", Sent],
} as const;

/** Where a recorded meeting stands. */
export function EntryNotice({ entry }: { entry: Entry }): ReactNode {
  const { format } = useViewer();
  const [word, tone, Details] = STATES[entry.state];
  return (
    <Notice
      tone={tone === "good" && remarksOn(entry, format.money).length > 0 ? "info" : tone}
      title={`${word}: ${format.money(entryTotal(entry))}`}
    >
      <p>
        {entry.unionName}, {format.day(entry.body.collectedOn)}
      </p>
      <Details entry={entry} />
    </Notice>
  );
}
