import type { ReactNode } from "react";
import { EntryReceiptPage } from "@/components/passbooks/entry-receipt";
import type { PageProps } from "@/lib/api/page";

export const metadata = { title: "Receipt" };

export default async function SharesReceiptPage({ params }: PageProps): Promise<ReactNode> {
  return <EntryReceiptPage book="SHARES" id={(await params).id} />;
}
