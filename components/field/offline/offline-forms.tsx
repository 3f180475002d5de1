"use client";

// The forms that work without a signal. They check what they can, and then go into the queue.
import type { ReactNode } from "react";
import type { FieldValues } from "react-hook-form";
import type * as z from "zod";
import { NoteFields } from "@/components/field/follow-ups/note-dialog";
import { SelectField, TextAreaField } from "@/components/form/fields";
import { FieldGrid, Form, FormActions, Submit } from "@/components/form/form";
import { useEntryId } from "@/components/form/use-entry-id";
import { TermFields } from "@/components/portfolio/loans/loan-form";
import { MemberFields } from "@/components/portfolio/members/member-form";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { toast } from "@/components/ui/toast";
import { addFollowUpSchema } from "@/lib/field/follow-ups/schemas";
import { photoIdOf, type Errand, type FormName } from "@/lib/field/offline/errands";
import { queueForm, queuePhoto } from "@/lib/field/offline/queue-form";
import { toKobo } from "@/lib/lending/money";
import { NO_CONNECTION } from "@/lib/platform/http/call-api";
import type { Result } from "@/lib/platform/operations/result";
import type { LoanTypeView } from "@/lib/portfolio/loan-types/view";
import { createLoanSchema } from "@/lib/portfolio/loans/schemas";
import { createMemberSchema } from "@/lib/portfolio/members/schemas";
import { useOwnMembers } from "./use-own-members";
import { usePhone } from "./use-phone";

export function showHere(href: string): void {
  window.history.pushState(null, "", href);
  window.scrollTo(0, 0);
}

interface QueuedFormProps {
  kind: FormName;
  title: string;
  confirm: string;
  schema: z.ZodType;
  defaults: FieldValues;
  /** What is being corrected. */
  errand?: Errand;
  children: ReactNode;
}

function QueuedForm({
  kind,
  title,
  confirm,
  schema,
  defaults,
  errand,
  children,
}: QueuedFormProps): ReactNode {
  const problem = errand?.problem;
  async function send(
    values: FieldValues,
    _intent: string,
    clientId: string,
    wasTried: boolean,
  ): Promise<Result<string>> {
    const id = errand?.id ?? clientId;
    return (await queueForm(kind, values, { id, wasTried })) ? { ok: true, data: id } : NO_CONNECTION;
  }
  return (
    <>
      <PageHeader title={title} description="It is kept on this phone, and sent when there is a signal." />
      {errand?.state === "refused" && (
        <Notice tone="bad" title="This was not accepted">
          {Object.values(problem?.fields ?? {}).join(" ") || problem?.message}
        </Notice>
      )}
      <Form
        name={errand?.id ?? kind}
        schema={schema as z.ZodType<unknown, FieldValues>}
        defaults={{ ...defaults, ...errand?.input }}
        send={send}
        onDone={(id) => {
          toast.success("It is saved on this phone.");
          showHere(kind === "createMember" && !errand ? `/members/${id}` : "/sheets");
        }}
        onRecorded={({ clientId, values }) => kind === "createMember" && void queuePhoto(clientId, values)}
        leaves
        className="max-w-3xl gap-5"
      >
        {children}
        <FormActions>
          <ButtonLink href={errand ? "/sheets" : "/members"}>Cancel</ButtonLink>
          <Submit>{errand ? "Send again" : confirm}</Submit>
        </FormActions>
      </Form>
    </>
  );
}

export function OfflineMemberForm({ errand, unionId }: { errand?: Errand; unionId?: string }): ReactNode {
  const { sheets, errands } = usePhone();
  const photo = errand && errands.find(({ id }) => id === photoIdOf(errand.id))?.input.photo;
  const unions = sheets.map((sheet) => [sheet.unionId, sheet.name] as const);
  // These are the online form's defaults, so that what was typed or sent there is found here after a reload.
  const startsAs = { unionId: unionId ?? (unions.length === 1 ? unions[0]?.[0] : undefined) };
  return (
    <QueuedForm
      kind="createMember"
      title="Register a member"
      confirm="Register member"
      schema={createMemberSchema}
      defaults={{ ...startsAs, ...(errand && { photo }) }}
      errand={errand}
    >
      <MemberFields union={<SelectField name="unionId" label="Union" blank="Choose…" options={unions} />} />
    </QueuedForm>
  );
}

/** The server enforces a type's ranges, but its answer may be hours away. */
function withinRanges(types: readonly LoanTypeView[]): z.ZodType {
  return createLoanSchema.superRefine(({ loanTypeId, principal, instalments }, context) => {
    const type = types.find(({ id }) => id === loanTypeId);
    const refuse = (field: string): void =>
      context.addIssue({
        code: "custom",
        path: [field],
        message: "This is outside what the loan type allows.",
      });
    if (type && (principal < toKobo(type.minAmount) || principal > toKobo(type.maxAmount)))
      refuse("principal");
    if (type && (instalments < type.minInstalments || instalments > type.maxInstalments))
      refuse("instalments");
  });
}

export function OfflineLoanForm({
  errand,
  memberId = "",
}: {
  errand?: Errand;
  memberId?: string;
}): ReactNode {
  const types = usePhone().owner?.loanTypes ?? [];
  const members = useOwnMembers().map(({ id, name, sheet }) => [id, `${name} · ${sheet.name}`] as const);
  return (
    <QueuedForm
      kind="createLoan"
      title="New loan"
      confirm="Submit for approval"
      schema={withinRanges(types)}
      defaults={{ memberId, loanTypeId: types.length === 1 ? types[0]?.id : "", submit: true }}
      errand={errand}
    >
      <Card title="Application">
        <FieldGrid>
          <SelectField name="memberId" label="Member" blank="Choose…" options={members} wide />
          <TermFields types={types} />
          <TextAreaField name="notes" label="Notes for the approver" rows={2} optional wide />
        </FieldGrid>
      </Card>
    </QueuedForm>
  );
}

export function OfflineNoteForm({ errand, loanId }: { errand?: Errand; loanId: string }): ReactNode {
  const member = useOwnMembers().find(({ loans }) => loans.some(({ id }) => id === loanId));
  const [id] = useEntryId();
  return (
    <QueuedForm
      kind="addFollowUp"
      title={member ? `Follow up ${member.name}` : "Follow-up note"}
      confirm="Save note"
      schema={addFollowUpSchema}
      defaults={{ id, loanId }}
      errand={errand}
    >
      <Card>
        <div className="grid grid-cols-1 gap-4">
          <NoteFields />
        </div>
      </Card>
    </QueuedForm>
  );
}
