import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { keepSums } from "./keep-sums";
import { listCloses } from "./queries";
import { monthReopened } from "./reopen-month";
import { keepTodaySums, verifyTodaySums } from "./today-sums";
import { verifyCloses } from "./verify";
import { MONTH_TRAY } from "./tray";
import { verifySums } from "./verify-sums";

export { closeMonth } from "./close-month";
export { listCloses, previewClose } from "./queries";
export { reopenMonth } from "./reopen-month";

export default {
  navigation: [
    { section: "Books", label: "Statements", href: "/books/statements", order: 30 },
    { section: "Books", label: "Close a month", href: "/books/close", order: 40 },
  ],
  waiting: MONTH_TRAY,
  checks: [verifyCloses, verifySums, verifyTodaySums],
  jobs: [
    { name: "sums", everyMs: 10_000, run: keepSums },
    { name: "todaySums", everyMs: 5000, run: keepTodaySums },
  ],
  safeguards: monthReopened,
  audit: { actions: { "month.closed": "Closed a month", "month.reopened": "Reopened a month" } },
  exports: exportOf(listCloses, {
    title: "Closed months",
    columns: [
      ["Month", "to", "month"],
      ["Status", "status", "constant"],
      ["Provision", "provision", "money"],
      ["Seal", "seal"],
      ["Closed by", "closedByName"],
      ["Closed", "closedAt", "moment"],
      ["Reason", "reason"],
      ["Reopened by", "reopenedByName"],
      ["Reopened", "reopenedAt", "moment"],
      ["Reason for reopening", "reopenReason"],
    ],
  }),
} satisfies Feature;
