import type { ReactNode } from "react";
import { DocumentTypes } from "@/components/documents/document-types";
import { load } from "@/lib/api/page";
import { listDocumentTypes } from "@/lib/documents/operations";

export const metadata = { title: "Document types" };

export default async function DocumentTypesPage(): Promise<ReactNode> {
  return <DocumentTypes types={(await load(listDocumentTypes, {})).items} />;
}
