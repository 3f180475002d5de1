"use client";

import { Plus, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import * as z from "zod";
import { ActionDialog } from "@/components/form/action-dialog";
import { DateField, TextAreaField } from "@/components/form/fields";
import { FileField } from "@/components/form/file-field";
import { Form, FormActions, Submit } from "@/components/form/form";
import { LONGEST_SIDE, upload } from "@/components/form/upload";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { toast } from "@/components/ui/toast";
import type { ContractView } from "@/lib/people/records/contracts";
import { contractDetailsSchema } from "@/lib/people/records/schemas";
import { withQuery } from "@/lib/platform/http/address";
import { byIdWithReason } from "@/lib/platform/input/fields";

const schema = contractDetailsSchema.extend({ file: z.file({ error: "Take a photo, or choose a file." }) });

export function AddContract({ staffId, name }: { staffId: string; name: string }): ReactNode {
  const [open, setOpen] = useState(false);
  const router = useRouter();
  return (
    <Dialog
      open={open}
      onOpenChange={setOpen}
      trigger={
        <Button aria-label="Add a contract">
          <Plus /> Add
        </Button>
      }
      title={`Add a contract for ${name}`}
      description="They are told, and can read it at once. Earlier contracts are kept."
    >
      <Form
        schema={schema}
        defaults={{ startsOn: "" }}
        send={({ file, startsOn }, _intent, id) =>
          upload(
            "POST",
            withQuery(`/users/${staffId}/contracts`, { startsOn, id, fileName: file.name }),
            file,
            LONGEST_SIDE.document,
          )
        }
        onDone={() => {
          setOpen(false);
          toast.success("The contract is saved.");
          router.refresh();
        }}
      >
        <FileField />
        <DateField name="startsOn" label="In force from" />
        <FormActions>
          <Button onClick={() => setOpen(false)}>Not now</Button>
          <Submit>Save contract</Submit>
        </FormActions>
      </Form>
    </Dialog>
  );
}

export function RemoveContract({ contract: { id, fileName } }: { contract: ContractView }): ReactNode {
  return (
    <ActionDialog
      trigger={
        <Button variant="ghost" aria-label={`Remove ${fileName}`} className="px-0">
          <Trash2 />
        </Button>
      }
      title="Remove this contract?"
      description="Do this only if it was added by mistake. Nobody will be able to open it, and its owner is told."
      confirm="Remove contract"
      danger
      operation="removeContract"
      schema={byIdWithReason}
      defaults={{ id }}
      success="The contract is removed."
    >
      <TextAreaField
        name="reason"
        label="Reason"
        hint="It goes in the audit log, which auditors read."
        rows={2}
      />
    </ActionDialog>
  );
}
