import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { passbookLister, passbookTotaller } from "@/lib/portfolio/passbooks/balances";
import { entryLister, entryReader } from "@/lib/portfolio/passbooks/entries";
import { entryColumns, HOLDER_COLUMNS } from "@/lib/portfolio/passbooks/export-columns";
import { entryReverser } from "@/lib/portfolio/passbooks/reverse-entry";
import { giveBackToSavings } from "./give-back";
import { arrearsPayment } from "./pay-arrears";
import { withdrawal } from "./record-savings";

export { getSavings } from "./get-savings";
export { payFromSavings } from "./pay-arrears";
export { recordSavings } from "./record-savings";
export const listSavings = passbookLister("SAVINGS");
export const getSavingsTotals = passbookTotaller("SAVINGS");
export const listSavingsEntries = entryLister("SAVINGS");
export const getSavingsEntry = entryReader("SAVINGS");
export const reverseSavingsEntry = entryReverser("SAVINGS");

export default {
  navigation: [
    { section: "Members", group: "Savings", label: "Balances", href: "/savings", order: 30 },
    { section: "Members", group: "Savings", label: "Entries", href: "/savings/entries", order: 31 },
  ],
  corrections: [withdrawal, arrearsPayment],
  onReversal: giveBackToSavings,
  audit: {
    actions: {
      "savings.deposited": "Took a deposit",
      "savings.withdrawn": "Paid out savings",
      "savings.paidArrears": "Paid arrears from savings",
      "savings.reversed": "Reversed a savings entry",
    },
    fields: {
      savingsEnabled: "Members can save",
      savingsPercent: "Savings required",
      requiredSavings: "Savings required",
    },
  },
  exports: [
    exportOf(listSavings, {
      title: "Savings",
      columns: [...HOLDER_COLUMNS, ["Balance", "balance", "money"]],
    }),
    exportOf(listSavingsEntries, {
      title: "Savings entries",
      columns: entryColumns([
        ["Change", "change", "money"],
        ["Balance after", "balance", "money"],
      ]),
    }),
  ],
} satisfies Feature;
