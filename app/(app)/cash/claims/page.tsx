import type { ReactNode } from "react";
import { loadChoices } from "@/components/treasury/accounts/load-choices";
import { ClaimTable } from "@/components/treasury/expenses/claim-table";
import { MakeClaimDialog } from "@/components/treasury/expenses/expense-dialogs";
import { PageHeader } from "@/components/ui/page-header";
import { getViewer, inputFrom, load, type PageProps } from "@/lib/server/page";
import { listClaims } from "@/lib/treasury/expenses/feature";

export const metadata = { title: "Claims" };

export default async function ClaimsPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const { can } = await getViewer();
  const page = await load(listClaims, inputFrom(listClaims, await searchParams));
  return (
    <>
      <PageHeader title="Cash">
        <MakeClaimDialog />
      </PageHeader>
      <ClaimTable page={page} choices={can("books.manage") ? await loadChoices() : null} />
    </>
  );
}
