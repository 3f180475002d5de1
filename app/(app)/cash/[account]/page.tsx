import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { SelectFilter } from "@/components/list/filters";
import { CashBook } from "@/components/treasury/cash/cash-book";
import { TransferDialogs } from "@/components/treasury/cash/transfer-dialogs";
import { PageHeader } from "@/components/ui/page-header";
import type { MoneyKind } from "@/lib/ledger/accounts";
import { inputFrom, load, type PageProps } from "@/lib/server/page";
import { listMoneyAccounts } from "@/lib/treasury/accounts/feature";
import { listCashBook } from "@/lib/treasury/cash/feature";

export const metadata = { title: "Cash book" };

const CASH_BOOKS = new Map<string, MoneyKind>([
  ["office", "TILL"],
  ["bank", "BANK"],
]);

export default async function CashBookPage({
  params,
  searchParams,
}: PageProps<{ account: string }>): Promise<ReactNode> {
  const slug = (await params).account;
  const kind = CASH_BOOKS.get(slug) ?? notFound();
  const input = inputFrom(listCashBook, await searchParams);
  const accounts = (await load(listMoneyAccounts, {})).items.filter((each) => each.kind === kind);
  const usual = accounts.find(({ isDefault }) => isDefault) ?? notFound();
  const others = accounts.filter((each) => each !== usual).map(({ id, name }) => [id, name] as const);
  const account = others.find(([id]) => id === input.account)?.[0] ?? usual.id;
  const page = await load(listCashBook, { ...input, account, staffId: null });
  const chooser = others.length > 0 && (
    <SelectFilter name="account" label="Account" any={usual.name} options={others} />
  );
  return (
    <>
      <PageHeader title="Cash">
        <TransferDialogs />
      </PageHeader>
      <CashBook page={page} of={{ account }} chooser={chooser} />
    </>
  );
}
