import { STATUS_NAMES } from "@/lib/lending/statuses";
import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { oneAtATime } from "@/lib/platform/jobs/runner";
import { listLoans } from "./list-loans";
import { queueReminders } from "./reminders";
import { verifyLoans } from "./verify";
import { LOAN_TRAYS } from "./trays";

export { approveLoan, approveLoans, cancelLoan, rejectLoan, sendBackLoan } from "./decide-loan";
export { disburseLoan } from "./disburse-loan";
export { createLoan, deleteLoan, updateLoan } from "./draft-loan";
export { getLoan } from "./get-loan";
export { getLoanTotals, listLoans } from "./list-loans";
export { previewSchedule, quoteLoan } from "./preview";
export { submitLoan } from "./submit-loan";
export { getLoanTimeline } from "./timeline";

export default {
  navigation: [
    { section: "Inbox", label: "Approvals", href: "/approvals", order: 20 },
    { section: "Loans", label: "Loans", href: "/loans", order: 10 },
  ],
  waiting: LOAN_TRAYS,
  checks: verifyLoans,
  jobs: oneAtATime({ name: "reminders", everyMs: 15 * 60_000, run: queueReminders }),
  exports: exportOf(listLoans, {
    title: "Loans",
    columns: [
      ["Loan", "loanNumber"],
      ["Status", ({ status }) => STATUS_NAMES[status]],
      ["Borrower", "borrowerName"],
      ["Member code", "borrowerCode"],
      ["Phone", "borrowerPhone", "phone"],
      ["Union", "unionName"],
      ["Officer", "officerName"],
      ["Loan type", "loanTypeName"],
      ["Principal", "principal", "money"],
      ["Processing fee", "processingFee", "money"],
      ["Instalments", "instalments", "count"],
      ["Disbursed on", "disbursedOn", "day"],
      ["Next due", "nextDueOn", "day"],
      ["Last due", "lastDueOn", "day"],
      ["Paid", "paid", "money"],
      // As in the list's totals: what was written off has left the portfolio.
      [
        "Principal outstanding",
        (loan) => (loan.status === "WRITTEN_OFF" ? "0.00" : loan.principalOutstanding),
        "money",
      ],
      ["Outstanding", "outstanding", "money"],
      ["Due today", "dueToday", "money"],
      ["Arrears", "arrears", "money"],
      ["Days overdue", "daysOverdue", "count"],
      ["Written off", "writtenOff", "money"],
      ["Credit", "credit", "money"],
      ["Rescheduled on", "rescheduledOn", "day"],
      ["Closed on", "closedOn", "day"],
    ],
  }),
} satisfies Feature;
