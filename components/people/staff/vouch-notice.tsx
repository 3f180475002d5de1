"use client";

import type { ReactNode } from "react";
import { ActionDialog } from "@/components/form/action-dialog";
import { TextField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { vouchSchema } from "@/lib/people/staff/schemas";
import type { UserView } from "@/lib/people/staff/view";

interface VouchNoticeProps {
  user: UserView;
  givenByNames: string[];
}

export function VouchNotice({ user, givenByNames }: VouchNoticeProps): ReactNode {
  return (
    <Notice tone="warn" title="Nobody has vouched for this account">
      <p>
        {new Intl.ListFormat("en-GB").format(givenByNames)} chose its email or password, and so could sign in
        as {user.firstName}.
      </p>
      <div className="mt-2">
        <ActionDialog
          trigger={<Button>Vouch for {user.firstName}</Button>}
          title={`Vouch for ${user.name}?`}
          description="Speak to them yourself. Check that they work here, and that nobody else has their password or reads their email. The audit log names you."
          confirm="Vouch"
          operation="vouchForUser"
          schema={vouchSchema}
          defaults={{ id: user.id }}
          success={`You have vouched for ${user.name}.`}
        >
          <TextField name="email" type="email" label="The email that they give you" autoComplete="off" />
        </ActionDialog>
      </div>
    </Notice>
  );
}
