import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { LoanTypeTable } from "@/components/portfolio/loan-types/loan-type-table";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { listLoanTypes } from "@/lib/portfolio/loan-types/feature";
import { getViewer, inputFrom, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Loan types" };

export default async function LoanTypesPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const { can } = await getViewer();
  const create = can("loanType.manage") && (
    <ButtonLink href="/settings/loan-types/new" variant="primary">
      <Plus /> New loan type
    </ButtonLink>
  );
  return (
    <Card flush title="Loan types" action={create}>
      <LoanTypeTable page={await load(listLoanTypes, inputFrom(listLoanTypes, await searchParams))} />
    </Card>
  );
}
