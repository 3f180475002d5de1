import type { ReactNode } from "react";
import { DocumentTable } from "@/components/portfolio/documents/document-table";
import { PageHeader } from "@/components/ui/page-header";
import { listDocuments, listDocumentTypes } from "@/lib/portfolio/documents/feature";
import { inputFrom, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Documents" };

export default async function DocumentsPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const page = await load(listDocuments, inputFrom(listDocuments, await searchParams));
  const types = await load(listDocumentTypes, {});
  return (
    <>
      <PageHeader
        title="Documents"
        description="Those of members and of loans: what waits to be verified, and what is running out."
      />
      <DocumentTable page={page} types={types.items} />
    </>
  );
}
