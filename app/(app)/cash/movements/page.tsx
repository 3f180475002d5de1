import type { ReactNode } from "react";
import { CashTabs } from "@/components/cash/cash-tabs";
import { MovementTable } from "@/components/cash/movement-table";
import { TransferDialogs } from "@/components/cash/transfer-dialogs";
import { PageHeader } from "@/components/ui/page-header";
import { inputFrom, load, type PageProps } from "@/lib/api/page";
import { listCashMovements } from "@/lib/cash/operations";

export const metadata = { title: "Cash movements" };

export default async function CashMovementsPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const page = await load(listCashMovements, inputFrom(listCashMovements, await searchParams));
  return (
    <>
      <PageHeader title="Cash">
        <TransferDialogs />
      </PageHeader>
      <CashTabs current="/cash/movements" />
      <MovementTable page={page} />
    </>
  );
}
