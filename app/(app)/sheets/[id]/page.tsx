import type { ReactNode } from "react";
import { Meeting } from "@/components/sheets/meeting";
import { load, type PageProps } from "@/lib/api/page";
import { getSheet } from "@/lib/collections/operations";

export const metadata = { title: "Collection sheet" };

export default async function SheetPage({ params }: PageProps): Promise<ReactNode> {
  return <Meeting sheet={await load(getSheet, await params)} />;
}
