import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Stat, Stats } from "@/components/ui/stat";
import { getViewer, inputFrom, load, type SearchParams } from "@/lib/server/page";
import { getStaffCash, listCashBook } from "@/lib/treasury/cash/feature";
import { CashBook } from "./cash-book";
import { ageText, isNegative } from "./cash-in-hand";
import { HandOverDialog } from "./handover-dialogs";
import { WaitingHandovers } from "./waiting-handovers";
import { WriteOffShortageDialog } from "./write-off-dialog";

/** One person's cash, and the book behind it. For someone with no team, it is the whole cash page. */
export async function StaffCash({ id, query }: { id: string; query: SearchParams }): Promise<ReactNode> {
  const { can, format } = await getViewer();
  const [{ waiting, ...cash }, book] = await Promise.all([
    load(getStaffCash, { id }),
    load(listCashBook, { ...inputFrom(listCashBook, query), staffId: id, account: null }),
  ]);
  const { inHand, oldestOn, shortage } = cash;
  const hasTeam = can("user.view");
  return (
    <>
      <PageHeader
        title={hasTeam ? cash.name : "Cash"}
        back={hasTeam ? { href: "/cash", label: "Cash" } : undefined}
      >
        {waiting.length === 0 && <WriteOffShortageDialog cash={cash} />}
        {waiting.length === 0 && <HandOverDialog cash={cash} />}
      </PageHeader>
      {isNegative(inHand) && (
        <Notice tone="warn">
          More was handed over than the books now show as collected, as happens when a payment is reversed
          afterwards. The next cash collected evens it out.
        </Notice>
      )}
      <Stats>
        <Stat
          label="In hand"
          value={format.money(inHand)}
          note={oldestOn && `Oldest: ${ageText(cash.daysHeld).toLowerCase()}`}
          alarming={isNegative(inHand)}
        />
        <Stat
          label="Shortage"
          value={format.money(shortage?.amount ?? "0.00")}
          note={shortage && `Found ${ageText(shortage.days).toLowerCase()}`}
          href={shortage ? `/cash/movements?short=true&staffId=${id}` : undefined}
          alarming={shortage !== null}
        />
      </Stats>
      <WaitingHandovers handovers={waiting} />
      <CashBook page={book} of={{ staffId: id }} />
    </>
  );
}
