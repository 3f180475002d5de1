"use client";

import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { ActionDialog } from "@/components/form/action-dialog";
import { CheckboxField, TextField } from "@/components/form/fields";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { createLeaveTypeSchema, updateLeaveTypeSchema } from "@/lib/people/leave/schemas";
import type { LeaveTypeView } from "@/lib/people/leave/types";

function EditType({ type: { id, name, isActive } }: { type: LeaveTypeView }): ReactNode {
  return (
    <ActionDialog
      trigger={
        <Button variant="ghost" aria-label={`Edit ${name}`}>
          Edit
        </Button>
      }
      title="Edit leave type"
      description="A new name shows on all leave of this type, past leave too."
      confirm="Save changes"
      operation="updateLeaveType"
      schema={updateLeaveTypeSchema}
      defaults={{ id, name, isActive }}
      success="Saved."
    >
      <TextField name="name" label="Name" />
      <CheckboxField name="isActive" label="Offered" hint="Turned off, it stays on the leave that has it." />
    </ActionDialog>
  );
}

export function LeaveTypes({ types }: { types: LeaveTypeView[] }): ReactNode {
  const create = (
    <ActionDialog
      trigger={
        <Button>
          <Plus /> New type
        </Button>
      }
      title="New leave type"
      description="Staff choose a type when they request leave."
      confirm="Create type"
      operation="createLeaveType"
      schema={createLeaveTypeSchema}
      defaults={{ name: "" }}
      success={({ name }) => `${name} is created.`}
    >
      <TextField name="name" label="Name" hint="Such as Pilgrimage, or Day off in lieu." />
    </ActionDialog>
  );
  return (
    <Card flush title="Leave types" action={create} className="max-w-3xl">
      <ul className="divide-y">
        {types.map((type) => (
          <li key={type.id} className="flex items-center gap-2 py-1.5 pr-2 pl-4 md:pr-3 md:pl-5">
            <span className="min-w-0 font-medium wrap-anywhere">{type.name}</span>
            <span className="mr-auto">{!type.isActive && <Badge>Not offered</Badge>}</span>
            <EditType type={type} />
          </li>
        ))}
      </ul>
    </Card>
  );
}
