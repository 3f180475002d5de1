import type { ReactNode } from "react";
import { InstalmentTable } from "@/components/portfolio/instalments/instalment-table";
import { PageHeader } from "@/components/ui/page-header";
import { listInstalments } from "@/lib/portfolio/instalments/feature";
import { getViewer, inputFrom, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Instalments" };

export default async function InstalmentsPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const { today } = await getViewer();
  const filter = inputFrom(listInstalments, await searchParams);
  const { q, status, dueFrom, dueTo, memberId, loanId } = filter;
  // Otherwise the list would open on the company's first loan.
  const startsOn = [q, status, dueFrom, dueTo, memberId, loanId].some(Boolean) ? undefined : today;
  const page = await load(listInstalments, { ...filter, dueFrom: startsOn ?? dueFrom });
  return (
    <>
      <PageHeader
        title="Instalments"
        description={
          startsOn ? "From today on. Search, or choose a status or dates, for earlier ones." : "By due date."
        }
      />
      <InstalmentTable page={page} startsOn={startsOn} />
    </>
  );
}
