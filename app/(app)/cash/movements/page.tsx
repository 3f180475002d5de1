import type { ReactNode } from "react";
import { MovementTable } from "@/components/treasury/cash/movement-table";
import { TransferDialogs } from "@/components/treasury/cash/transfer-dialogs";
import { PageHeader } from "@/components/ui/page-header";
import { inputFrom, load, type PageProps } from "@/lib/server/page";
import { listCashMovements } from "@/lib/treasury/cash/feature";

export const metadata = { title: "Cash movements" };

export default async function CashMovementsPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const page = await load(listCashMovements, inputFrom(listCashMovements, await searchParams));
  return (
    <>
      <PageHeader title="Cash">
        <TransferDialogs />
      </PageHeader>
      <MovementTable page={page} />
    </>
  );
}
