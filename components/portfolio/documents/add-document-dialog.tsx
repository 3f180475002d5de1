"use client";

import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import * as z from "zod";
import { FileField } from "@/components/form/file-field";
import { Form, FormActions, Submit } from "@/components/form/form";
import { LONGEST_SIDE, upload } from "@/components/form/upload";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { toast } from "@/components/ui/toast";
import { withQuery } from "@/lib/platform/http/address";
import { documentDetailsSchema } from "@/lib/portfolio/documents/schemas";
import type { DocumentTypeView } from "@/lib/portfolio/documents/types";
import { DocumentFields } from "./document-fields";

const schema = documentDetailsSchema.extend({ file: z.file({ error: "Take a photo, or choose a file." }) });

interface AddDocumentProps {
  /** The API path of the member or the loan. */
  ownerPath: string;
  /** "member" or "loan". */
  noun: string;
  types: DocumentTypeView[];
}

export function AddDocumentDialog({ ownerPath, noun, types }: AddDocumentProps): ReactNode {
  const [open, setOpen] = useState(false);
  const router = useRouter();
  return (
    <Dialog
      open={open}
      onOpenChange={setOpen}
      trigger={
        <Button aria-label={`Add a ${noun} document`}>
          <Plus /> Add
        </Button>
      }
      title={`Add a ${noun} document`}
      description={`Only those who can open this ${noun} will see it.`}
    >
      <Form
        schema={schema}
        defaults={{ typeId: "" }}
        send={({ file, ...details }, _intent, id) =>
          upload(
            "POST",
            withQuery(`${ownerPath}/documents`, { ...details, id, fileName: file.name }),
            file,
            LONGEST_SIDE.document,
          )
        }
        onDone={() => {
          setOpen(false);
          toast.success("The document is saved.");
          router.refresh();
        }}
      >
        <FileField />
        <DocumentFields types={types} />
        <FormActions>
          <Button onClick={() => setOpen(false)}>Not now</Button>
          <Submit>Save document</Submit>
        </FormActions>
      </Form>
    </Dialog>
  );
}
