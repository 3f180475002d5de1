import type { ReactNode } from "react";
import { Passbook } from "@/components/passbooks/book-pages";
import { SavingsActions } from "@/components/passbooks/savings-dialogs";
import { WaitingRequests } from "@/components/requests/waiting-requests";
import { PageHeader } from "@/components/ui/page-header";
import { Stat, Stats } from "@/components/ui/stat";
import { getViewer, load, type PageProps } from "@/lib/api/page";
import { getSavings } from "@/lib/savings/operations";

export const metadata = { title: "Savings passbook" };

export default async function SavingsPassbookPage({ params, searchParams }: PageProps): Promise<ReactNode> {
  const { money } = (await getViewer()).format;
  const savings = await load(getSavings, await params);
  const { memberId, memberName, held } = savings;
  return (
    <>
      <PageHeader
        title={memberName}
        description="Savings passbook"
        back={{ href: `/members/${memberId}`, label: "Member" }}
      >
        <SavingsActions savings={savings} />
      </PageHeader>
      <WaitingRequests on={{ memberId }} />
      <Stats>
        <Stat label="Balance" value={money(savings.balance)} />
        <Stat
          label="Available"
          value={money(savings.available)}
          note={held !== "0.00" && `${money(held)} is held for a loan`}
        />
      </Stats>
      <Passbook book="SAVINGS" memberId={memberId} searchParams={await searchParams} />
    </>
  );
}
