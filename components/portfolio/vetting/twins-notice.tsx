"use client";

import type { ReactNode } from "react";
import { ActionDialog } from "@/components/form/action-dialog";
import { SelectField, TextAreaField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { TextLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { useViewer } from "@/components/ui/viewer";
import { byIdWithReason } from "@/lib/platform/input/fields";
import type { Twin } from "@/lib/portfolio/members/twins";
import { mergeSchema } from "@/lib/portfolio/vetting/schemas";

export function TwinsNotice({
  member,
  twins,
}: {
  member: { id: string; name: string };
  twins: Twin[];
}): ReactNode {
  const { can } = useViewer();
  if (twins.length === 0) return null;
  const mergeable = twins.flatMap(({ id, name }) => (id ? [[id, name] as const] : []));
  return (
    <Notice tone="warn" title="This may be one person with two records">
      {twins.map(({ id, name, likeness, hasBorrowed }, index) => (
        <p key={id ?? index}>
          {id ? (
            <TextLink href={`/members/${id}`} className="underline">
              {name}
            </TextLink>
          ) : (
            name
          )}{" "}
          has the same {likeness}
          {hasBorrowed && ", and has borrowed"}.
        </p>
      ))}
      <div className="mt-2 flex flex-wrap gap-2 empty:hidden">
        {can("member.verify") && (
          <ActionDialog
            trigger={<Button>They are different people</Button>}
            title="Mark them as different people?"
            description={`${member.name} can then borrow beside them. Your name and reason are kept.`}
            confirm="Mark as different"
            operation="markDifferentPeople"
            schema={byIdWithReason}
            defaults={{ id: member.id }}
            success="They are marked as different people."
          >
            <TextAreaField name="reason" label="How do you know?" rows={2} />
          </ActionDialog>
        )}
        {can("member.manage") && mergeable.length > 0 && (
          <ActionDialog
            trigger={<Button>Merge into this record</Button>}
            title={`Merge a record into ${member.name}'s?`}
            description="Its loans, savings, shares, documents and guarantees move here, and it is deleted. This cannot be undone."
            confirm="Merge records"
            danger
            operation="mergeMembers"
            schema={mergeSchema}
            defaults={{ id: member.id, twinId: mergeable[0]?.[0] }}
            success="The records are merged."
          >
            <SelectField name="twinId" label="Record to merge" options={mergeable} />
            <TextAreaField name="reason" label="Reason" rows={2} />
          </ActionDialog>
        )}
      </div>
    </Notice>
  );
}
