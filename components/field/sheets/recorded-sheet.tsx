"use client";

import type { ReactNode } from "react";
import { ActionDialog } from "@/components/form/action-dialog";
import { CheckboxField, DateField, TextAreaField } from "@/components/form/fields";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Row, Rows } from "@/components/ui/rows";
import { useViewer } from "@/components/ui/viewer";
import { CAUSES } from "@/lib/field/sheets/causes";
import type { CollectionView, RecordedRow } from "@/lib/field/sheets/recorded-sheet";
import { resolveSheetSchema } from "@/lib/field/sheets/schemas";
import { sumKobo, toKobo } from "@/lib/lending/money";
import { METHOD_NAMES } from "@/lib/lending/payment-methods";
import { byIdWithReason } from "@/lib/platform/input/fields";
import { countOf } from "@/lib/platform/text/format";
import { secondPersonRule } from "@/lib/policy/two-people";
import { sheetAddress } from "./wording";

const STATUSES = {
  POSTED: ["Posted", "good"],
  HELD: ["Held", "warn"],
  REVERSED: ["Reversed", "neutral"],
  RETURNED: ["Taken out", "neutral"],
} as const;

const totalOf = (rows: readonly RecordedRow[]): bigint => sumKobo(rows, ({ amount }) => toKobo(amount));

function HeldRowsDialogs({ sheet: { id, rows, receivedByName } }: { sheet: CollectionView }): ReactNode {
  const { format, today } = useViewer();
  const held = rows.filter(({ status }) => status === "HELD");
  const duplicates = held.filter(({ cause }) => cause === "POSSIBLE_DUPLICATE");
  if (held.length === 0) return null;
  const what = `${countOf(held.length, "held row")}, ${format.money(totalOf(held))}`;
  return (
    <>
      <ActionDialog
        trigger={<Button>Take out held rows</Button>}
        title={`Take out ${what}?`}
        description={`Do this if they were entered twice, or the money was given back. They come off ${receivedByName}'s cash in hand, and pay nothing. This cannot be undone.`}
        confirm="Take them out"
        danger
        operation="resolveCollection"
        schema={resolveSheetSchema}
        defaults={{ id, outcome: "RETURNED" }}
        success="The held rows are taken out."
      >
        <TextAreaField name="reason" label="Reason" rows={2} />
      </ActionDialog>
      <ActionDialog
        trigger={<Button variant="primary">Post held rows</Button>}
        title={`Post ${what}?`}
        description={`Each becomes a repayment or a deposit received by ${receivedByName}, whose cash in hand stays as it is.`}
        confirm="Post them"
        operation="resolveCollection"
        schema={resolveSheetSchema}
        defaults={{ id, outcome: "POSTED", withDuplicates: false }}
        success="The rows are posted."
      >
        {duplicates.length > 0 && (
          <CheckboxField
            name="withDuplicates"
            label={`Include ${countOf(duplicates.length, "possible duplicate")}, ${format.money(totalOf(duplicates))}`}
            hint="Only if these members really paid twice."
          />
        )}
        <DateField
          name="paidOn"
          label="Paid on"
          max={today}
          optional
          hint="Only if the sheet's date was wrong."
        />
        <TextAreaField name="reason" label="Reason" rows={2} />
      </ActionDialog>
    </>
  );
}

function ReverseDialog({ sheet: { id, rows, receivedByName } }: { sheet: CollectionView }): ReactNode {
  const standing = rows.filter(({ status }) => status === "POSTED" || status === "HELD");
  const total = useViewer().format.money(totalOf(standing));
  return (
    <ActionDialog
      trigger={<Button>Reverse sheet</Button>}
      title={`Reverse this sheet of ${total}?`}
      description={`It undoes ${countOf(standing.length, "row")}, deposits included, and any payment that was moved from it. The loans are owed again, the money comes off ${receivedByName}'s account, and the attendance no longer counts.`}
      confirm={`Reverse ${total}`}
      danger
      operation="reverseCollection"
      schema={byIdWithReason}
      defaults={{ id }}
      success="The sheet is reversed."
    >
      <TextAreaField name="reason" label="Reason" rows={2} />
    </ActionDialog>
  );
}

export function RecordedSheet({ sheet }: { sheet: CollectionView }): ReactNode {
  const viewer = useViewer();
  const { can, format } = viewer;
  const { unionId, unionName, collectedOn, receivedById, receivedByName, reversal, rows } = sheet;
  const mayAct = !reversal && secondPersonRule(viewer, viewer, [receivedById]) !== "refused";
  const hrefOf = ({ id, kind, receiptNumber }: RecordedRow): string => {
    if (receiptNumber) return kind === "DEPOSIT" ? `/savings/entries/${id}` : `/repayments/${id}`;
    return can("work.review") ? "/sheets/suspense" : "/cash";
  };
  return (
    <>
      <PageHeader
        title={unionName}
        badge={reversal && <Badge>Reversed</Badge>}
        description={`${format.money(sheet.total)} taken by ${receivedByName} on ${format.day(collectedOn)}`}
        back={{
          href: sheetAddress(unionId, collectedOn),
          label: can("repayment.record") ? "The meeting" : "Recorded sheets",
        }}
      >
        {mayAct && can("loan.correct") && <ReverseDialog sheet={sheet} />}
        {mayAct && can("suspense.resolve") && <HeldRowsDialogs sheet={sheet} />}
      </PageHeader>
      {reversal && <Notice title={`${reversal.byName} reversed this sheet`}>{reversal.reason}</Notice>}
      <Card flush>
        {rows.length === 0 && (
          <p className="p-4 text-muted md:p-5">There is no money to show on this sheet.</p>
        )}
        <Rows>
          {rows.map((row) => (
            <Row
              key={row.id}
              href={hrefOf(row)}
              title={row.name}
              detail={[
                row.loanNumber ?? "Savings",
                row.method !== "CASH" && METHOD_NAMES[row.method],
                row.reference,
                row.cause && CAUSES[row.cause],
              ]
                .filter(Boolean)
                .join(" · ")}
              value={format.money(row.amount)}
              note={<Badge tone={STATUSES[row.status][1]}>{STATUSES[row.status][0]}</Badge>}
            />
          ))}
        </Rows>
      </Card>
    </>
  );
}
