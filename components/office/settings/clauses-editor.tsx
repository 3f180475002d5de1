"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { ActionDialog } from "@/components/form/action-dialog";
import { TextAreaField } from "@/components/form/fields";
import { FormActions, Submit } from "@/components/form/form";
import { OperationForm } from "@/components/form/operation-form";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import {
  CLAUSE_PLACEHOLDERS,
  fillClauses,
  MAX_CLAUSES,
  resetClausesSchema,
  updateClausesSchema,
  type ClausePlaceholder,
  type ClauseValues,
} from "@/lib/office/printing/clauses";
import type { ClausesView } from "@/lib/office/printing/edit-clauses";
import { PlaceholderButtons } from "./placeholder-buttons";

const KEPT = "Loans that exist keep the clauses that they were made with.";

export function ClausesPreview({
  body,
  placeholders,
}: {
  body: string;
  placeholders: ClauseValues;
}): ReactNode {
  return (
    <Card title="On a new loan's agreement" description="With example values.">
      <ol className="grid list-decimal grid-cols-1 gap-2 pl-6">
        {fillClauses(body, placeholders).map((clause, index) => (
          <li key={index}>{clause}</li>
        ))}
      </ol>
      <p className="mt-4 border-t pt-3 text-[13px] text-muted">
        Whatever the clauses say, the agreement also gives the loan&apos;s cost, its schedule, and when its
        penalty starts. The clauses do not change what Potters charges.
      </p>
    </Card>
  );
}

function LivePreview({ placeholders }: { placeholders: ClauseValues }): ReactNode {
  const { body = "" } = useWatch<{ body: string }>();
  return <ClausesPreview body={body} placeholders={placeholders} />;
}

export function ClausesEditor({ clauses }: { clauses: ClausesView }): ReactNode {
  const { version, body, isEdited, placeholders } = clauses;
  const reset = (
    <ActionDialog
      operation="resetAgreementClauses"
      schema={resetClausesSchema}
      defaults={{ version }}
      trigger={<Button variant="ghost">Reset</Button>}
      title="Go back to the standard clauses?"
      description={`New loans get the wording that Potters came with, in place of yours. ${KEPT}`}
      confirm="Reset clauses"
      success="New loans get the standard clauses."
      danger
    />
  );
  return (
    <OperationForm
      // The field follows a reset.
      key={version}
      operation="updateAgreementClauses"
      schema={updateClausesSchema}
      defaults={{ version, body }}
      success="Saved. New loans get these clauses."
      className="items-start gap-5 lg:grid-cols-2"
    >
      <Card title="Loan agreement" description={KEPT} action={isEdited && reset}>
        <div className="grid grid-cols-1 gap-4">
          <TextAreaField
            name="body"
            label="Clauses"
            rows={18}
            hint={`One clause to a line, and ${MAX_CLAUSES} at most. A clause that names something a loan does not have, such as a fee or guarantors, is left off that loan's agreement.`}
          />
          <PlaceholderButtons
            meanings={CLAUSE_PLACEHOLDERS}
            names={Object.keys(CLAUSE_PLACEHOLDERS) as ClausePlaceholder[]}
          />
          <FormActions>
            <Submit>Save clauses</Submit>
          </FormActions>
        </div>
      </Card>
      <LivePreview placeholders={placeholders} />
    </OperationForm>
  );
}
