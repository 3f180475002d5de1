import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { listJournal } from "./journal";
import { listSnapshots } from "./snapshots";

export { exportReport } from "./export-report";
export { listJournal } from "./journal";
export { getProvisionRates, updateProvisionRates } from "./common/provision-rates";
export { exportMonthPack } from "./pack";
export {
  getBalanceSheet,
  getProfitAndLoss,
  getOfficersReport,
  getPortfolioReport,
  getReport,
  getSystemReport,
  getTeamsReport,
} from "./queries";
export { deleteSnapshot, exportSnapshot, getSnapshot, listSnapshots, saveSnapshot } from "./snapshots";

export default {
  navigation: [
    { section: "Reports", label: "Reports", href: "/reports", order: 10 },
    { section: "Reports", label: "Snapshots", href: "/reports/snapshots", order: 20 },
    {
      section: "Settings",
      group: "Lending",
      label: "Provisioning",
      href: "/settings/provisioning",
      order: 220,
    },
  ],
  audit: { nouns: { snapshot: "a report snapshot", provisionRates: "the provision rates" } },
  exports: [
    exportOf(listJournal, {
      title: "Journal",
      columns: [
        ["Entry", ({ id }) => Number(id), "count"],
        ["Date", "on", "day"],
        ["Kind", "kind", "constant"],
        ["Debit", "debitName"],
        ["Credit", "creditName"],
        ["Amount", "amount", "money"],
        ["Loan", "loanNumber"],
        ["Handled by", "staffName"],
        ["Entered", "createdAt", "moment"],
        ["Posted", "postedOn", "day"],
        ["Debit code", "debitCode"],
        ["Credit code", "creditCode"],
        ["Receipt", "receiptNumber"],
        ["Reference", "reference"],
        ["Details", "details"],
        ["Business unit", "unitName"],
      ],
    }),
    exportOf(listSnapshots, {
      title: "Snapshots",
      columns: [
        ["Report", "title"],
        ["Covers", "caption"],
        ["Note", "note"],
        ["Saved by", "savedByName"],
        ["Saved", "savedAt", "moment"],
      ],
    }),
  ],
} satisfies Feature;
