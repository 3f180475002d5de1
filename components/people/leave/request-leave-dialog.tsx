"use client";

import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { ActionDialog } from "@/components/form/action-dialog";
import { DateField, SelectField, TextAreaField } from "@/components/form/fields";
import { PickerField } from "@/components/form/picker-field";
import { STAFF } from "@/components/form/sources";
import { Button } from "@/components/ui/button";
import { useViewer } from "@/components/ui/viewer";
import { addDays } from "@/lib/lending/days";
import { LEAVE_LIMITS, requestLeaveSchema } from "@/lib/people/leave/schemas";
import type { LeaveTypeView } from "@/lib/people/leave/types";

const ACTIVE_STAFF = { ...STAFF, query: { isActive: true } };

export function RequestLeaveDialog({ types }: { types: LeaveTypeView[] }): ReactNode {
  const { id, name, today, can } = useViewer();
  const earliest = addDays(today, -LEAVE_LIMITS.back);
  const offered = types.filter(({ isActive }) => isActive);
  const usual = offered.find(({ kind }) => kind === "ANNUAL") ?? offered[0];
  return (
    <ActionDialog
      trigger={
        <Button variant="primary">
          <Plus /> Request leave
        </Button>
      }
      title="Request leave"
      description={`Up to ${LEAVE_LIMITS.longest} days at a time. You can cancel it until it is decided.`}
      confirm="Send request"
      operation="requestLeave"
      schema={requestLeaveSchema}
      defaults={{ staffId: id, kind: usual?.kind, startsOn: "", endsOn: "" }}
      success="The request is sent."
    >
      {can("leave.decide") && (
        <PickerField name="staffId" label="For" source={ACTIVE_STAFF} initialLabel={name} />
      )}
      <SelectField name="kind" label="Kind" options={offered.map(({ kind, name }) => [kind, name])} />
      <div className="col-span-full grid grid-cols-2 items-start gap-3">
        <DateField
          name="startsOn"
          label="First day"
          min={earliest}
          max={addDays(today, LEAVE_LIMITS.ahead)}
        />
        <DateField name="endsOn" label="Last day" min={earliest} />
      </div>
      <TextAreaField
        name="note"
        label="Note"
        hint="Whoever covers sees neither the kind nor the note."
        rows={2}
        optional
      />
    </ActionDialog>
  );
}
