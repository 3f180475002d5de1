import type { ReactNode } from "react";
import { RequestTable } from "@/components/requests/request-table";
import { PageHeader } from "@/components/ui/page-header";
import { inputFrom, load, type PageProps } from "@/lib/api/page";
import { listRequests } from "@/lib/requests/operations";

export const metadata = { title: "Requests" };

export default async function RequestsPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const page = await load(listRequests, inputFrom(listRequests, await searchParams));
  return (
    <>
      <PageHeader title="Requests" description="A request changes nothing until it is approved." />
      <RequestTable page={page} />
    </>
  );
}
