import type { ReactNode } from "react";
import { ClausesEditor, ClausesPreview } from "@/components/office/settings/clauses-editor";
import { getAgreementClauses } from "@/lib/office/printing/feature";
import { getViewer, load } from "@/lib/server/page";

export const metadata = { title: "Loan agreement" };

export default async function AgreementPage(): Promise<ReactNode> {
  const { can } = await getViewer();
  const clauses = await load(getAgreementClauses, {});
  if (can("loanType.manage")) return <ClausesEditor clauses={clauses} />;
  return <ClausesPreview body={clauses.body} placeholders={clauses.placeholders} />;
}
