import type { ReactNode } from "react";
import { CashInHandTable, isNegative } from "@/components/treasury/cash/cash-in-hand";
import { HandOverDialog } from "@/components/treasury/cash/handover-dialogs";
import { StaffCash } from "@/components/treasury/cash/staff-cash";
import { TransferDialogs } from "@/components/treasury/cash/transfer-dialogs";
import { WaitingHandovers } from "@/components/treasury/cash/waiting-handovers";
import { PageHeader } from "@/components/ui/page-header";
import { Stat, Stats } from "@/components/ui/stat";
import { countOf } from "@/lib/platform/text/format";
import { getViewer, load, type PageProps } from "@/lib/server/page";
import { getCashPosition } from "@/lib/treasury/cash/feature";

export const metadata = { title: "Cash" };

export default async function CashPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const { actor, can, format } = await getViewer();
  if (!can("user.view")) return <StaffCash id={actor.id} query={await searchParams} />;
  const cash = await load(getCashPosition, {});
  const own = cash.staff.find(({ id }) => id === actor.id);
  const isShort = cash.short !== "0.00";
  const account = (label: string, amount: string | null, href: string): ReactNode =>
    amount !== null && (
      <Stat
        {...{ label, href }}
        value={format.money(amount)}
        note={isNegative(amount) && "Below zero: record the funds put in"}
        alarming={isNegative(amount)}
      />
    );
  return (
    <>
      <PageHeader title="Cash">
        <TransferDialogs />
        {own && !cash.waiting.some(({ staffId }) => staffId === own.id) && <HandOverDialog cash={own} />}
      </PageHeader>
      <Stats>
        <Stat
          label="In staff's hands"
          value={format.money(cash.heldByStaff)}
          note={countOf(cash.staff.length, "person", "people")}
        />
        <Stat
          label="Shortage"
          value={format.money(cash.short)}
          note={isShort && "Part of the cash in hand"}
          alarming={isShort}
        />
        {account("Office cash", cash.officeCash, "/cash/office")}
        {account("Bank", cash.bank, "/cash/bank")}
      </Stats>
      <WaitingHandovers handovers={cash.waiting} />
      <CashInHandTable staff={cash.staff} />
    </>
  );
}
