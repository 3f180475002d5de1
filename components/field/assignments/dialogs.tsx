"use client";

import { useState, type ReactNode } from "react";
import { ActionDialog } from "@/components/form/action-dialog";
import { CheckboxField, TextAreaField } from "@/components/form/fields";
import { PickerField } from "@/components/form/picker-field";
import { OFFICERS, UNIONS } from "@/components/form/sources";
import { assignLoanSchema, moveMemberSchema, reassignUnionSchema } from "@/lib/field/assignments/schemas";
import { countOf } from "@/lib/platform/text/format";
import type { LoanView } from "@/lib/portfolio/loans/view";
import type { MemberView } from "@/lib/portfolio/members/view";
import type { UnionView } from "@/lib/portfolio/unions/queries";

interface Closable {
  onClose: () => void;
}

export function AssignLoanDialog({ loan, onClose }: Closable & { loan: LoanView }): ReactNode {
  const [newOfficer, setNewOfficer] = useState("The new officer");
  return (
    <ActionDialog
      onClose={onClose}
      title={`Assign ${loan.loanNumber}`}
      description={`${newOfficer} collects it from now on, in place of ${loan.officerName}. They see the borrower's name, code and phone, but not the member's record.`}
      confirm="Assign loan"
      operation="assignLoan"
      schema={assignLoanSchema}
      defaults={{ id: loan.id }}
      success={({ officerName }) => `Assigned to ${officerName}.`}
    >
      <PickerField
        name="officerId"
        label="Credit officer"
        source={OFFICERS}
        onPick={({ name }) => setNewOfficer(name)}
      />
      <TextAreaField name="reason" label="Reason" rows={2} />
    </ActionDialog>
  );
}

export function ReassignUnionDialog({ union, onClose }: Closable & { union: UnionView }): ReactNode {
  const [newOfficer, setNewOfficer] = useState("the new officer");
  return (
    <ActionDialog
      onClose={onClose}
      title={`Reassign ${union.name}`}
      description={`Its ${countOf(union.memberCount, "member")} and all their loans go from ${union.officerName} to ${newOfficer} at once.`}
      confirm="Reassign union"
      operation="reassignUnion"
      schema={reassignUnionSchema}
      defaults={{ id: union.id }}
      success={({ officerName }) => `Reassigned to ${officerName}.`}
    >
      <PickerField
        name="creditOfficerId"
        label="Credit officer"
        source={OFFICERS}
        onPick={({ name }) => setNewOfficer(name)}
      />
      <TextAreaField name="reason" label="Reason" rows={2} />
    </ActionDialog>
  );
}

function consequenceOfMove(member: MemberView, union?: UnionView): string {
  if (!union)
    return `The member leaves ${member.unionName}, and all their loans go to the new union's officer.`;
  const officer =
    union.creditOfficerId === member.officerId
      ? `${union.officerName} stays their officer`
      : `${union.officerName} becomes their officer in place of ${member.officerName}`;
  return `The member leaves ${member.unionName} for ${union.name}. ${officer}, and collects all their loans.`;
}

export function MoveMemberDialog({ member, onClose }: Closable & { member: MemberView }): ReactNode {
  const [union, setUnion] = useState<UnionView>();
  return (
    <ActionDialog
      onClose={onClose}
      title={`Move ${member.name}`}
      description={consequenceOfMove(member, union)}
      confirm="Move member"
      operation="moveMember"
      schema={moveMemberSchema}
      defaults={{ id: member.id, moveDueDates: true }}
      success={({ unionName, officerName }) => `Moved to ${unionName}, with ${officerName}.`}
    >
      <PickerField name="unionId" label="Union" source={UNIONS} onPick={setUnion} />
      <CheckboxField name="moveDueDates" label="Move weekly due dates to its meeting day" />
      <TextAreaField name="reason" label="Reason" rows={2} />
    </ActionDialog>
  );
}
