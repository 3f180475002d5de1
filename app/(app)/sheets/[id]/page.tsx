import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { Meeting } from "@/components/field/sheets/meeting";
import { getSheet } from "@/lib/field/sheets/feature";
import { getViewer, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Collection sheet" };

export default async function SheetPage({ params }: PageProps): Promise<ReactNode> {
  const sheet = await load(getSheet, await params);
  // This page is for taking money. Whoever only reads is shown what the union's meetings took.
  if (!(await getViewer()).can("repayment.record")) redirect(`/sheets/recorded?unionId=${sheet.unionId}`);
  return <Meeting sheet={sheet} />;
}
