import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { listFollowUps } from "./late";
import { listLoanFollowUps } from "./notes";

export { listFollowUps } from "./late";
export { addFollowUp, listLoanFollowUps } from "./notes";

export default {
  navigation: { section: "Loans", label: "Follow-ups", href: "/follow-ups", order: 40 },
  audit: { actions: { "loan.followedUp": "Followed up a loan" } },
  exports: [
    exportOf(listFollowUps, {
      title: "Follow-ups",
      columns: [
        ["Member", "borrowerName"],
        ["Phone", "borrowerPhone", "phone"],
        ["Loan", "loanNumber"],
        ["Union", "unionName"],
        ["Officer", "officerName"],
        ["Days overdue", "daysOverdue", "count"],
        ["Arrears", "arrears", "money"],
        ["Outstanding", "outstanding", "money"],
        ["Last noted", ({ lastNote }) => lastNote?.on, "day"],
        ["Note", ({ lastNote }) => lastNote?.note],
        ["Promised", ({ lastPromise }) => lastPromise?.amount, "money"],
        ["Promised by", ({ lastPromise }) => lastPromise?.by, "day"],
        ["Promise", ({ lastPromise }) => lastPromise?.state, "constant"],
      ],
    }),
    exportOf(listLoanFollowUps, {
      title: "Follow-up notes",
      columns: [
        ["Date", "on", "day"],
        ["By", "byName"],
        ["Note", "note"],
        ["Promised", ({ promise }) => promise?.amount, "money"],
        ["Promised by", ({ promise }) => promise?.by, "day"],
        ["Promise", ({ promise }) => promise?.state, "constant"],
      ],
    }),
  ],
} satisfies Feature;
