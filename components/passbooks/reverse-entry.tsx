"use client";

import type { ReactNode } from "react";
import { CorrectionDialog } from "@/components/corrections/correction-dialog";
import { MoreActions } from "@/components/form/more-actions";
import { useViewer } from "@/components/ui/viewer";
import { BOOKS } from "@/lib/passbooks/books";
import type { EntryView } from "@/lib/passbooks/view";
import { entryCaption } from "@/lib/passbooks/wording";
import { mayAskFor, mayDo } from "@/lib/requests/kinds";

export function ReverseEntry({ entry }: { entry: EntryView }): ReactNode {
  const viewer = useViewer();
  const kind = BOOKS[entry.book].reversal;
  if (!mayAskFor(viewer, kind)) return null;
  const [amount, name] = [viewer.format.money(entry.amount), entry.receiptNumber ?? "the opening balance"];
  const consequence =
    entry.kind === "ARREARS"
      ? `The ${amount} goes back to ${entry.memberName}'s savings, and is owed again on ${entry.reference}.`
      : `The ${amount} ${entryCaption(entry)} no longer counts, in the passbook or in the books.`;
  const dialog = (onClose: () => void): ReactNode => (
    <CorrectionDialog
      {...{ kind, onClose }}
      id={entry.id}
      handledById={entry.kind === "OPENING" ? undefined : entry.staffId}
      title={`Reverse ${name}?`}
      description={`${consequence} The entry stays on record, marked as reversed.`}
      confirm={`Reverse ${amount}`}
      success="The entry is reversed."
      danger
    />
  );
  return (
    <MoreActions
      label="Correct this entry"
      actions={[{ label: mayDo(viewer, kind) ? "Reverse" : "Ask to reverse", danger: true, dialog }]}
    />
  );
}
