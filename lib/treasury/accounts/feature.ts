import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { listTillCounts } from "./count-view";
import { releaseTills } from "./edit-chart";
import { manualEntry } from "./manual-entries";
import { listManualEntries, type ManualEntryView } from "./manual-view";
import { booksRewritten, ownTillCounted, tillDiffers, tillUncounted } from "./safeguards";
import { verifyAccounts } from "./verify";

export { getLedgerAccount, listLedgerAccounts } from "./chart";
export { countTill, reverseTillCount } from "./count-till";
export { listTillCounts } from "./count-view";
export { createLedgerAccount, deleteLedgerAccount, updateLedgerAccount } from "./edit-chart";
export { postManualEntry, reverseManualEntry } from "./manual-entries";
export { getManualEntry, listManualEntries } from "./manual-view";
export { listMoneyAccounts } from "./money-accounts";
export { createBusinessUnit, listBusinessUnits, updateBusinessUnit } from "./units";

function sideOf({ lines }: ManualEntryView, side: "debit" | "credit"): string {
  return lines.flatMap((line) => (line[side] ? `${line.accountName} ${line[side]}` : [])).join("; ");
}

export default {
  navigation: [
    { section: "Books", label: "Manual entries", href: "/books/entries", order: 50 },
    { section: "Books", label: "Tills", href: "/books/tills", order: 60 },
    { section: "Books", label: "Accounts", href: "/books/accounts", order: 70 },
  ],
  checks: verifyAccounts,
  corrections: manualEntry,
  safeguards: [tillDiffers, ownTillCounted, tillUncounted, booksRewritten],
  onStaffChange: releaseTills,
  exports: [
    exportOf(listManualEntries, {
      title: "Manual entries",
      columns: [
        ["Date", "on", "day"],
        ["Reason", "reason"],
        ["Amount", "amount", "money"],
        ["Debits", (entry) => sideOf(entry, "debit")],
        ["Credits", (entry) => sideOf(entry, "credit")],
        ["Reference", "reference"],
        ["Business unit", "unitName"],
        ["Status", "status", "constant"],
        ["Entered by", "createdByName"],
        ["Reversed by", "undoneByName"],
        ["Reason for reversing", "undoReason"],
      ],
    }),
    exportOf(listTillCounts, {
      title: "Till counts",
      columns: [
        ["Date", "on", "day"],
        ["Till", "accountName"],
        ["Custodian", "custodianName"],
        ["Counted by", "countedByName"],
        ["In the books", "expected", "money"],
        ["Counted", "counted", "money"],
        ["Difference", "difference", "money"],
        ["Note", "note"],
        ["Status", "status", "constant"],
      ],
    }),
  ],
} satisfies Feature;
